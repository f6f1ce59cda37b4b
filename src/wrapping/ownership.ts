// A factory from `factoryFor` is a guest: it attaches nothing to its logger, and gives no advice.
// An application that makes it its own output gets the guarding too.
import type { LoggerFactory } from "../contract.js";

/** Registered, for both builds to share. */
const TAKE_OVER: unique symbol = Symbol.for("ignite-logging.takeOver");

type Ownable = LoggerFactory & { [TAKE_OVER]?: () => void };

/** `startGuarding` may be called more than once. */
export function onTakeOver<Factory extends LoggerFactory>(
  factory: Factory,
  startGuarding: () => void,
): Factory {
  return Object.assign(factory, { [TAKE_OVER]: startGuarding });
}

export function takeOver<Factory extends LoggerFactory>(factory: Factory): Factory {
  if (TAKE_OVER in factory) (factory as Ownable)[TAKE_OVER]?.();
  return factory;
}
