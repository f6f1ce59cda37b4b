import type { ErrorData, JsonObject, JsonValue } from "../contract.js";

/** The built-in kind, such as `Map` or `Date`. Unlike `instanceof`, it holds across realms. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Never throws, even for a revoked proxy. */
export function isError(value: unknown): value is Error {
  try {
    return (
      typeof value === "object" &&
      (value instanceof Error || Object.prototype.toString.call(value) === "[object Error]")
    );
  } catch {
    return false;
  }
}

/** An object literal of any realm, or an object with no prototype. Never throws. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  try {
    if (typeof value !== "object" || !value) return false;
    const prototype = Object.getPrototypeOf(value);
    return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
  } catch {
    return false;
  }
}

/** What the value's `toString` gives, unless that is only Object's or Array's, of any realm. */
export function ownText(value: object): string | undefined {
  const { toString: method } = value;
  if (typeof method !== "function" || method === Object.prototype.toString) return undefined;
  if (method === [].toString || Array.isArray(Object.getPrototypeOf(value))) return undefined;
  const text = String(method.call(value));
  return text === `[object ${tagOf(value)}]` ? undefined : text;
}

export function isJsonObject(value: JsonValue | undefined): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isErrorData(value: JsonValue | undefined): value is ErrorData {
  return (
    isJsonObject(value) &&
    typeof value.type === "string" &&
    typeof value.message === "string" &&
    typeof value.stack === "string"
  );
}
