// Whether a logger is plainly pino's own. Only then may the adapter derive loggers from it and set
// their state: behind a wrapper, that could reach the host's own logger.
import type { Bindings, ChildLoggerOptions, Logger } from "pino";
import { nodeModule, sourceOf } from "../../src/adapter-kit.js";

/** The text of an error that pino's own `child` throws. A minifier keeps it. */
const IN_OWN_CHILD = "missing bindings for child Pino";

/** The logger and all that it inherits from: its parents, and pino's prototype. */
export function ancestryOf(logger: object): object[] {
  const parent: object | null = Object.getPrototypeOf(logger);
  return parent && parent !== Object.prototype ? [logger, ...ancestryOf(parent)] : [logger];
}

const util = nodeModule("util");

/** Node before 20.16 cannot be asked for proxies. If one passes this on, the logger gets what it had. */
function passesAssignmentsOn(logger: Logger): boolean {
  const heir = Object.create(logger);
  return !Reflect.set(heir, "levels", logger.levels) || !Object.hasOwn(heir, "levels");
}

/** Whether an heir of the logger keeps what it is given. It is asked for each request's child. */
function allowsHeirs(logger: Logger): boolean {
  const isProxy = util?.types?.isProxy;
  if (!isProxy) return !passesAssignmentsOn(logger) && !ancestryOf(logger).some(Object.isFrozen);
  for (let owner = logger; owner; owner = Object.getPrototypeOf(owner)) {
    if (isProxy(owner) || Object.isFrozen(owner)) return false;
    // Only the root has this, and beyond it lies pino's prototype.
    if (Object.hasOwn(owner, "onChild")) break;
  }
  return true;
}

/** What a child that is made only to ask a question must not set off. */
const UNHEARD = new Map<unknown, unknown>([
  ["emit", () => false],
  ["onChild", () => {}],
  ["pino.hooks", {}],
]);

/**
 * A child for a question about the logger's settings. Its parent only reads the logger, since a
 * proxy might pass on to the logger what pino sets on the child.
 */
export function childToAsk(
  logger: Logger,
  bindings: Bindings,
  options?: ChildLoggerOptions,
): Logger {
  const get = (_: object, key: string | symbol) =>
    UNHEARD.get(typeof key === "symbol" ? key.description : key) ?? Reflect.get(logger, key);
  return Reflect.apply(logger.child, new Proxy({}, { get }), [bindings, options]);
}

/** That build has a level, but no version and none of the private state that the trial would set. */
const isBrowserBuild = (logger: Logger) =>
  !logger.version && "levelVal" in logger && !(Symbol.for("pino.serializers") in logger);

export function isPlainPino(logger: Logger): boolean {
  const hasOwnChild =
    isBrowserBuild(logger) ||
    (typeof logger.child === "function" && sourceOf(logger.child).includes(IN_OWN_CHILD));
  return hasOwnChild && allowsHeirs(logger);
}
