// A host may replace `logger.info` or `logger.log`, to scrub or to spy. `factoryFor` then calls it, as
// any other code would.
import { sourceOf } from "../../src/adapter-kit.js";

/** The `%` of a format token. With one in the message, winston takes the fields for its value. */
const FORMAT_TOKEN = /%(?=[scdjifoO%])/g;

/** The owner is a logger, or the module, whose methods all pass their calls on in the same way. */
function isReplaced(owner: object, name: string): boolean {
  const method: unknown = Reflect.get(owner, name);
  if (typeof method !== "function") return false;
  if ("createLogger" in owner) return sourceOf(method) !== sourceOf(Reflect.get(owner, "query"));
  // A minifier keeps this name, which each of winston's own has in it.
  return !sourceOf(method).includes("_addDefaultMeta");
}

/** The name of the replaced method that a record of this level must go through, if there is one. */
export function replacedMethod(owner: object, level: string): string | undefined {
  if (isReplaced(owner, level)) return level;
  return isReplaced(owner, "log") ? "log" : undefined;
}

/** Calls `owner.info(message, meta)` or its like, or `owner.log("info", message, meta)`. */
export function callMethod(owner: object, name: string, info: Record<string, unknown>): void {
  const { level, message, ...meta } = Object.fromEntries(Object.entries(info));
  const defused = (message as string).replace(FORMAT_TOKEN, "％");
  const call = (...args: unknown[]) => Reflect.get(owner, name).apply(owner, args);
  // A scrubber in `log` expects a text after the level, so there the sign has to give way.
  if (name === "log") call(level, defused, meta);
  else if (defused === message) call(message, meta);
  else call({ message, ...meta });
}
