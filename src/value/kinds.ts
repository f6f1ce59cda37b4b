import type { ErrorData, JsonObject, JsonValue } from "../contract.js";

/** The built-in kind, such as `Map` or `Date`. Unlike `instanceof`, it holds across realms. */
export function tagOf(value: unknown): string {
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag !== "Object") return tag;
  // workerd's own classes have no tag at older compatibility dates.
  const type = (value as object).constructor;
  return type && Reflect.get(globalThis, type.name) === type ? type.name : tag;
}

/** A property that is only asked for in case. A strict proxy throws for those that it lacks. */
export function peek(value: unknown, key: PropertyKey): unknown {
  try {
    return (value as Record<PropertyKey, unknown> | undefined)?.[key];
  } catch {
    return undefined;
  }
}

/** Never throws, even for a revoked proxy. */
export function isError(value: unknown): value is Error {
  try {
    return (
      typeof value === "object" &&
      (value instanceof Error || (value?.constructor !== Object && tagOf(value) === "Error"))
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

/** Text such as `{ a: 1 }`, `User(a=1)` or `a=1, b=2`, as opposed to a sentence. */
const DUMP = /^\s?[\w$.]* ?(=|[{[(<][^:=]*[:=])/;

/**
 * What the value's `toString` gives, unless that is only Object's or Array's, of any realm, or a
 * dump that could show more than the value's `toJSON` allows.
 */
export function ownText(value: object): string | undefined {
  const { toString: method } = value;
  if (typeof method !== "function" || method === Object.prototype.toString) return undefined;
  if (method === [].toString || Array.isArray(Object.getPrototypeOf(value))) return undefined;
  const text = String(method.call(value));
  const isDump = "toJSON" in value && DUMP.test(text);
  return isDump || /^\[object \w+\]$/.test(text) ? undefined : text;
}

/** The marker for an object with nothing to show. A literal has none. */
export function nameMarker(value: object): string | undefined {
  const tag = tagOf(value);
  const name = tag === "Object" ? value.constructor?.name : tag;
  return name && name !== "Object" ? `[${name}]` : undefined;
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

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === "function";

const sources = /* @__PURE__ */ new WeakMap<object, string>();

export function sourceOf(code: object): string {
  const source = sources.get(code) ?? Function.prototype.toString.call(code);
  sources.set(code, source);
  return source;
}
