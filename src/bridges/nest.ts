import { reportFailure } from "../backend/notices.js";
import { toFactory } from "../checks.js";
import type { Level, LoggerFactoryLike } from "../contract.js";
import { Loggers } from "../logger/logger-makers.js";
import { isError } from "../value/kinds.js";
import { memoize } from "../value/memo.js";
import { namedError } from "./named-error.js";

type NestMethod = (message: unknown, ...params: unknown[]) => void;

/** Nest's `LoggerService`. */
export type NestBridge = Record<
  "log" | "error" | "warn" | "debug" | "verbose" | "fatal",
  NestMethod
>;

const FRAME = /\n\s+at /;
const isStack = (value: unknown): value is string => typeof value === "string" && FRAME.test(value);

function errorFromStack(stack: string): Error {
  const [header = ""] = stack.split(FRAME, 1);
  const [, type = "Error", message = header] =
    /^([\w$]+)(?: \[\w+\])?(?:: (.*)|$)/s.exec(header) ?? [];
  return namedError({ type, message: type === header ? "" : message, stack });
}

/** For `NestFactory.create(module, { logger })`. A call's context is the logger's name. */
export function asNestLogger(factory?: LoggerFactoryLike): NestBridge {
  if (factory !== undefined) toFactory(factory);
  const loggerFor = memoize((name) => Loggers.forName(name.trim() || "nest", factory));

  function write(level: Level, fields: object[], message: unknown, params: unknown[]): void {
    const last = params.at(-1);
    const hasContext = typeof last === "string" && !isStack(last);
    const logger = loggerFor(hasContext ? last : "");
    if (!logger.isEnabled(level)) return;
    const rest = (hasContext ? params.slice(0, -1) : params).filter((param) => param !== undefined);
    const stack = rest.at(-1);
    if (level === "error" && typeof stack === "string" && (isStack(stack) || hasContext)) {
      rest.pop();
      // An Error in the message's place has its stack already.
      if (!isError(message)) rest.push(isStack(stack) ? errorFromStack(stack) : stack);
    }
    // As a supplier's result, neither text nor an object is read as the start of a template.
    logger[level](() => message as string, ...fields, ...rest);
  }

  function methodFor(level: Level, ...fields: object[]): NestMethod {
    return (message, ...params) => {
      try {
        write(level, fields, message, params);
      } catch (failure) {
        // The factory has refused a name.
        reportFailure(failure);
      }
    };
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
