import type { Level } from "../contract.js";
import { asEntry } from "../logger/entry-method.js";
import { checkLogger, type IgniteLogger } from "../logger/ignite-logger.js";
import { currentNesting, shareNesting } from "../logger/inner-calls.js";
import { logFormatted } from "./printf.js";

const LEVELS = {
  trace: "trace",
  debug: "debug",
  log: "info",
  info: "info",
  warn: "warn",
  error: "error",
} as const satisfies Record<string, Level>;

type ConsoleMethod = (...args: unknown[]) => void;

/** The console's methods for logging. They read `%s` and its like. */
export type ConsoleBridge = {
  /** Writes at `trace`. */
  trace: ConsoleMethod;
  /** Writes at `debug`. */
  debug: ConsoleMethod;
  /** Writes at `info`. */
  log: ConsoleMethod;
  /** Writes at `info`. */
  info: ConsoleMethod;
  /** Writes at `warn`. */
  warn: ConsoleMethod;
  /** Writes at `error`. */
  error: ConsoleMethod;
};

/** For a library that wants a console. `Object.assign(console, asConsole(logger))` works too. */
export function asConsole(logger: IgniteLogger): ConsoleBridge {
  checkLogger(logger);
  shareNesting();
  const methods = Object.entries(LEVELS).map(([name, level]) => {
    const key = name as keyof ConsoleBridge;
    const original = console[key];
    const method = asEntry((args) => {
      // A backend that writes to the console would get its own line back.
      if (currentNesting().depth > 0 && console[key] !== original) original.apply(console, args);
      else if (args.length === 1 && typeof args[0] === "object" && args[0]) logger[level](args[0]);
      else if (logger.isEnabled(level)) logFormatted(logger, level, args);
    });
    return [name, method];
  });
  return Object.fromEntries(methods);
}
