// A host may replace `logger.info`, to scrub or to spy. A guest then calls it, as any other code would.
import { sourceOf } from "../../src/adapter-kit.js";

/** With one of these in the message, winston takes the second argument for its value. */
const FORMAT_TOKEN = /%[scdjifoO%]/;

/** For a logger, or for the module, whose methods all pass their calls on in the same way. */
export function isReplaced(owner: object, level: string): boolean {
  const method: unknown = Reflect.get(owner, level);
  if (typeof method !== "function") return false;
  if ("createLogger" in owner) return sourceOf(method) !== sourceOf(Reflect.get(owner, "query"));
  // A minifier keeps this name, which each of winston's own has in it.
  return !sourceOf(method).includes("_addDefaultMeta");
}

/** Calls `owner.info(message, meta)` or its like. */
export function callMethod(owner: object, info: Record<string, unknown>): void {
  const { level, message, ...meta } = Object.fromEntries(Object.entries(info));
  const args = FORMAT_TOKEN.test(message as string) ? [{ message, ...meta }] : [message, meta];
  Reflect.get(owner, level as string).apply(owner, args);
}
