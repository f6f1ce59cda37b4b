import type { ErrorData, JsonValue } from "../contract.js";
import { freeKey, setKey } from "./keys.js";
import { isErrorData } from "./kinds.js";

/** Integrations follow these keys, and expect Errors there. */
const LINKS = new Set(["cause", "errors", "error", "suppressed"]);

function define(owner: object, key: string, value: unknown, enumerable: boolean): void {
  // Not assigned, as the class may have a getter of that name.
  Object.defineProperty(owner, key, { value, enumerable, writable: true, configurable: true });
}

function linkOf(original: unknown, key: string | number): unknown {
  return original && Object.getOwnPropertyDescriptor(original, key)?.value;
}

function toLink(data: JsonValue, original: unknown): unknown {
  if (Array.isArray(data)) return data.map((item, index) => toLink(item, linkOf(original, index)));
  return isErrorData(data) ? standInFor(data, original) : data;
}

function toData(this: object): object {
  return dataOf(this) as object;
}

/**
 * An Error of the original's class that holds only `data`, for code that wants a real error. Its
 * JSON is that data, with whatever has been changed on the stand-in since.
 */
export function standInFor(data: ErrorData, original: unknown): Error {
  let error: Error;
  try {
    error = Object.create(
      original instanceof Error ? Object.getPrototypeOf(original) : Error.prototype,
    );
    for (const [key, value] of Object.entries(data)) {
      const name = key === "toJSON" ? freeKey(key, data) : key;
      define(error, name, LINKS.has(key) ? toLink(value, linkOf(original, key)) : value, true);
    }
  } catch {
    // The original is a proxy that refuses to be asked.
    return standInFor(data, undefined);
  }
  define(error, "name", data.type, false);
  define(error, "toJSON", toData, false);
  return error;
}

/** A stand-in as plain data again. Anything else is returned itself. */
export function dataOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(dataOf);
  if ((value as { toJSON?: unknown } | undefined)?.toJSON !== toData) return value;
  const data = {};
  for (const [key, item] of Object.entries(value as object)) {
    setKey(data, key, LINKS.has(key) ? dataOf(item) : item);
  }
  return data;
}
