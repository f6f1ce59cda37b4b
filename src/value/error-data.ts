import type { ErrorData, JsonObject, JsonValue } from "../contract.js";
import { show } from "./show.js";

/** What describing an error needs from a snapshot. */
interface PropertyCopier {
  property(owner: object, key: string): JsonValue | undefined;
  addProperties(target: JsonObject, owner: object, handled: readonly string[]): JsonObject;
}

const HANDLED_KEYS = ["name", "message", "stack", "code", "traceId", "cause", "errors"];
/** Often inherited or not enumerable. They come first, so that other properties are cut first. */
const STORY_KEYS = HANDLED_KEYS.slice(3);

/** A name that was set on the error itself says most; otherwise the class does. */
function typeOf(error: Error, copier: PropertyCopier): string {
  const className = error.constructor && copier.property(error.constructor, "name");
  const useName = !className || className === "DOMException" || Object.hasOwn(error, "name");
  return show((useName ? copier.property(error, "name") : className) ?? "Error");
}

export function describeError(error: Error, copier: PropertyCopier): ErrorData {
  const data: ErrorData = {
    type: typeOf(error, copier),
    message: show(copier.property(error, "message") ?? ""),
    stack: show(copier.property(error, "stack") ?? ""),
  };
  for (const key of STORY_KEYS) {
    const value = copier.property(error, key);
    if (value !== undefined) data[key] = value;
  }
  return copier.addProperties(data, error, HANDLED_KEYS) as ErrorData;
}

export function headline(type: string, message: string): string {
  return message ? `${type}: ${message}` : type;
}

/** An error as it reads in a sentence. */
export function showError(error: Error, copier: PropertyCopier): string {
  return headline(typeOf(error, copier), show(copier.property(error, "message") ?? ""));
}
