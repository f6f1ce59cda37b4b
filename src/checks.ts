import type { LogBackend, LoggerFactory, LoggerFactoryLike } from "./contract.js";

/** Throws for a set-up mistake, naming what was expected and what came. */
export function expectThat(holds: unknown, expected: string, actual: unknown): asserts holds {
  if (holds) return;
  const got =
    typeof actual === "string"
      ? JSON.stringify(actual)
      : Object(actual) === actual
        ? Object.prototype.toString.call(actual)
        : String(actual);
  throw new TypeError(`ignite-logging: expected ${expected}, got ${got}`);
}

export function checkName(name: string): string {
  expectThat(typeof name === "string" && name.trim(), "a logger name", name);
  return name;
}

const CURE = "(for a logger, use factoryFor from ignite-logging/any)";

const NO_FACTORY =
  "(a function is taken for a factory, which gives a backend for a name; " +
  "a logger is an object, such as console or { info, warn, error })";

export function checkBackend(backend: LogBackend): LogBackend {
  const isLogger = Object(backend) === backend && "warn" in backend;
  expectThat(
    typeof backend?.isEnabled === "function" &&
      typeof backend.log === "function" &&
      // An IgniteLogger has both methods, with other meanings.
      !(Symbol.for("ignite-logging.wrapBackend") in backend),
    `a backend with isEnabled(level) and log(record) ${isLogger ? CURE : NO_FACTORY}`,
    backend,
  );
  return backend;
}

export function toFactory(factory: LoggerFactoryLike): LoggerFactory {
  if (typeof (factory as LoggerFactory)?.forName === "function") {
    expectThat(
      !("setDefaultFactory" in factory),
      "a factory, or undefined for the default",
      "Loggers",
    );
    return factory as LoggerFactory;
  }
  expectThat(
    typeof factory === "function",
    `a factory with forName(name), or a function ${CURE}`,
    factory,
  );
  return { forName: factory };
}

/** Refuses unknown keys, so that a misspelt option is not ignored. */
export function checkOptions(options: object, known: readonly string[]): void {
  expectThat(options && typeof options === "object", "an options object", options);
  for (const key of Object.keys(options)) {
    expectThat(known.includes(key), `one of the options ${known.join(", ")}`, key);
  }
}
