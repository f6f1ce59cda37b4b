// A host may replace `logger.info` or `logger.log`, to scrub or to spy. `factoryFor` then calls it, as
// any other code would.
import { sourceOf } from "../../src/adapter-kit.js";

/** With one of these in the message, winston takes the second argument for its value. */
const FORMAT_TOKEN = /%[scdjifoO%]/;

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
  const args = FORMAT_TOKEN.test(message as string) ? [{ message, ...meta }] : [message, meta];
  Reflect.get(owner, name).apply(owner, name === "log" ? [level, ...args] : args);
}
