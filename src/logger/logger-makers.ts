import { checkBackend, checkName, expectThat, toFactory } from "../checks.js";
import type { LoggerFactoryLike } from "../contract.js";
import { limitText } from "../value/limits.js";
import { takeOver } from "../wrapping/ownership.js";
import { SafeBackend } from "../wrapping/safe-backend.js";
import { DefaultBackend, defaultSlot } from "./default-factory.js";
import { checkLogger, IgniteLogger, WRAP_BACKEND } from "./ignite-logger.js";
import { type ThrottleOptions, throttle } from "./throttle.js";

/** Creates named loggers. */
export const Loggers = {
  /** With a factory, the logger belongs to it alone. Without one, it follows the process default. */
  forName(name: string, factory?: LoggerFactoryLike): IgniteLogger {
    checkName(name);
    const own = factory === undefined ? undefined : toFactory(factory);
    const backend = own ? checkBackend(own.forName(name)) : new DefaultBackend(name);
    return new IgniteLogger(limitText(name), new SafeBackend(backend, own));
  },

  /** `forName` with the class's name. A minifier may change that name. */
  forClass(
    type: {
      /** The class's name. */
      name: string;
      /** Tells a class from other objects with a name. */
      prototype: unknown;
    },
    factory?: LoggerFactoryLike,
  ): IgniteLogger {
    expectThat(typeof type === "function" && type.name, "a class with a name", type);
    return Loggers.forName(type.name, factory);
  },

  /** Changes the default, for existing loggers too. Returns a function that restores the last one. */
  setDefaultFactory(factory: LoggerFactoryLike): () => void {
    const slot = defaultSlot();
    const previous = slot.factory;
    slot.factory = takeOver(toFactory(factory));
    return () => {
      slot.factory = previous;
    };
  },

  /** Resolves once the default factory has written every earlier record. */
  async flush(): Promise<void> {
    await defaultSlot().factory?.flush?.();
  },

  /** A logger with every level off. */
  voidLogger(): IgniteLogger {
    return new IgniteLogger("void", { isEnabled: () => false, log() {} });
  },

  /** A logger that writes a repeated record once per interval, with the count of those held back. */
  toThrottledLogger(logger: IgniteLogger, options: ThrottleOptions = {}): IgniteLogger {
    return checkLogger(logger)[WRAP_BACKEND]((backend) => throttle(backend, options));
  },
};
