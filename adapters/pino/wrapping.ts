// Whether a logger is plainly pino's own. Only then may the adapter derive loggers from it and set
// their state: behind a wrapper, that could reach the host's own logger.
import type { Logger } from "pino";
import { sourceOf } from "../../src/adapter-kit.js";

/** The text of an error that pino's own `child` throws. A minifier keeps it. */
const IN_OWN_CHILD = "missing bindings for child Pino";

/** The logger and all that it inherits from: its parents, and pino's prototype. */
export function ancestryOf(logger: object): object[] {
  const parent: object | null = Object.getPrototypeOf(logger);
  return parent && parent !== Object.prototype ? [logger, ...ancestryOf(parent)] : [logger];
}

function isBehindProxy(logger: Logger): boolean {
  const types = globalThis.process?.getBuiltinModule?.("node:util").types;
  if (types) return ancestryOf(logger).some(types.isProxy);
  // Node before 20.16 cannot be asked. If a proxy passes this on, the logger gets what it had.
  const heir = Object.create(logger);
  return !Reflect.set(heir, "levels", logger.levels) || !Object.hasOwn(heir, "levels");
}

/** That build has a level, but no version and none of the private state that the trial would set. */
const isBrowserBuild = (logger: Logger) =>
  !logger.version && "levelVal" in logger && !(Symbol.for("pino.serializers") in logger);

export function isPlainPino(logger: Logger): boolean {
  const hasOwnChild =
    isBrowserBuild(logger) ||
    (typeof logger.child === "function" && sourceOf(logger.child).includes(IN_OWN_CHILD));
  return hasOwnChild && !isBehindProxy(logger) && !ancestryOf(logger).some(Object.isFrozen);
}
