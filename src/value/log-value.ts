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

/** Never throws. */
export function isLazy(value: unknown): value is LogValuer {
  try {
    return (value as { [IS_LAZY]?: boolean } | undefined)?.[IS_LAZY] === true;
  } catch {
    return false;
  }
}

/** An async function is a mistake where a value is wanted, but its rejection must not be fatal. */
export function ignoreRejection(result: unknown): unknown {
  if (result instanceof Promise) result.catch(() => {});
  return result;
}
