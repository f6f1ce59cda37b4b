import { peek } from "./kinds.js";

/** The key of a method that gives an object's logged form. Registered, so it needs no import. */
export const LOG_VALUE: unique symbol = Symbol.for("ignite-logging.value");

/** Tells a lazy value, which stands for its result, from an object that has a logged form. */
const IS_LAZY: unique symbol = Symbol.for("ignite-logging.lazy");

/** An object that says how it is logged. */
export interface LogValuer {
  [LOG_VALUE](): unknown;
}

/** A value that is computed only if its record is written, and then once. */
export function lazy(compute: () => unknown): LogValuer {
  return { [IS_LAZY]: true, [LOG_VALUE]: () => compute() } as LogValuer;
}

export function isLazy(value: unknown): value is LogValuer {
  return typeof value === "object" && peek(value, IS_LAZY) === true;
}

export function hasLogValue(value: unknown): value is LogValuer {
  // Not through `peek`: this is asked of every object, and is faster with a lookup site of its own.
  try {
    return typeof (value as LogValuer | undefined)?.[LOG_VALUE] === "function";
  } catch {
    return false;
  }
}

/** An async function is a mistake where a value is wanted, but its rejection must not be fatal. */
export function ignoreRejection(result: unknown): unknown {
  if (result instanceof Promise) result.catch(() => {});
  return result;
}
