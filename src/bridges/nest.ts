import { toFactory } from "../checks.js";
import type { Level, LoggerFactoryLike } from "../contract.js";
import { asEntry } from "../logger/entry-method.js";
import { Loggers } from "../logger/logger-makers.js";
import { reportFailure } from "../reports/notices.js";
import { isError } from "../value/kinds.js";
import { lazy } from "../value/log-value.js";
import { memoize } from "../value/memo.js";
import { namedError } from "./named-error.js";

type NestMethod = (message: unknown, ...params: unknown[]) => void;

/** Nest's `LoggerService`. */
export type NestBridge = {
  /** Writes at `trace`. */
  verbose: NestMethod;
  /** Writes at `debug`. */
  debug: NestMethod;
  /** Writes at `info`. */
  log: NestMethod;
  /** Writes at `warn`. */
  warn: NestMethod;
  /** Writes at `error`. */
  error: NestMethod;
  /** Writes at `error`, with the field `fatal: true`. */
  fatal: NestMethod;
};

const FRAME = /\n[ \t]+at /;
const isStack = (value: unknown): value is string => typeof value === "string" && FRAME.test(value);

function errorFromStack(stack: string): Error {
  const [header = ""] = stack.split(FRAME, 1);
  const [, type = "Error", message = header] =
    /^([\w$]+)(?: \[\w+\])?(?:: (.*)|$)/s.exec(header) ?? [];
  return namedError({ type, message: type === header ? "" : message, stack });
}

/** As in Nest's own logger, a function stands for its result and a class for its name. */
function resolve(value: unknown): unknown {
  if (typeof value !== "function") return value;
  return Function.prototype.toString.call(value).startsWith("class ")
    ? value.name
    : resolve(value());
}

/** Nest prints `null` and `undefined`, which the facade would take for "no error". */
const toArgument = (value: unknown) =>
  typeof value === "function" ? lazy(() => resolve(value)) : (value ?? `${value}`);

/** The logger for `NestFactory.create(module, { logger })`. A call's context is the logger's name. */
export function asNestLogger(factory?: LoggerFactoryLike): NestBridge {
  if (factory !== undefined) toFactory(factory);
  const loggerFor = memoize((name) => Loggers.forName(name.trim() || "nest", factory));

  function write(level: Level, fields: object[], message: unknown, params: unknown[]): void {
    const last = params.at(-1);
    const hasContext = typeof last === "string" && !isStack(last);
    const logger = loggerFor(hasContext ? last : "");
    if (!logger.isEnabled(level)) return;
    const rest = hasContext ? params.slice(0, -1) : [...params];
    // Nest's own `Logger` leaves the place of a stack empty.
    if (level === "error" && rest.at(-1) === undefined) rest.pop();
    const stack = rest.at(-1);
    if (level === "error" && isStack(stack)) {
      rest.pop();
      if (!isError(message) || message.stack !== stack) rest.push(errorFromStack(stack));
    }
    // An error with a text beside it is what the text is about.
    const text =
      isError(message) && typeof rest[0] === "string" ? rest.splice(0, 1, message)[0] : message;
    // As a supplier's result, neither text nor an object is read as the start of a template.
    logger[level](() => resolve(text) as string, ...fields, ...rest.map(toArgument));
  }

  function methodFor(level: Level, ...fields: object[]): NestMethod {
    return asEntry(([message, ...params]) => {
      try {
        write(level, fields, message, params);
      } catch (failure) {
        // The factory has refused a name.
        reportFailure(failure);
      }
    });
  }

  return {
    verbose: methodFor("trace"),
    debug: methodFor("debug"),
    log: methodFor("info"),
    warn: methodFor("warn"),
    error: methodFor("error"),
    fatal: methodFor("error", { fatal: true }),
  };
}
