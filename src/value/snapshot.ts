import type { ErrorData, JsonObject, JsonValue } from "../contract.js";
import { describeError, showError } from "./error-data.js";
import { freeKey, setKey } from "./keys.js";
import { isError, isErrorData, ownText, tagOf } from "./kinds.js";
import {
  limitText,
  MAX_BIGINT_BITS,
  MAX_DEPTH,
  MAX_RECORD_TEXT,
  MAX_TEXT,
  MAX_VALUES,
  MIN_CUT_TEXT,
  SHORT_TEXT,
  TOO_DEEP,
  TOO_LONG,
  TOO_MANY,
} from "./limits.js";
import { show, threwMarker } from "./show.js";

/**
 * Copies values into plain data, within one record's limits. It never throws and never changes
 * what it reads: a part that cannot be copied becomes a marker that says why.
 */
export class Snapshot {
  #valuesLeft = MAX_VALUES;
  #textLeft = MAX_RECORD_TEXT;
  readonly #ancestors: object[] = [];

  /** With `forMessage`, errors and objects with their own `toString` become their text. */
  copy(value: unknown, forMessage = false): JsonValue {
    if (typeof value === "string") return this.#text(value);
    if (typeof value === "number") return Number.isFinite(value) ? value : `${value}`;
    if (typeof value === "boolean" || value === null) return value;
    if (value === undefined) return forMessage ? "undefined" : null;
    try {
      if (typeof value === "object") return this.#enter(value, forMessage);
      if (typeof value === "function")
        return this.#text(`[Function ${value.name || "(anonymous)"}]`);
      const bits = Math.min(MAX_BIGINT_BITS, (this.#room() + SHORT_TEXT) * 4);
      const isHuge = typeof value === "bigint" && BigInt.asIntN(bits, value) !== value;
      return isHuge ? TOO_LONG : this.#text(String(value));
    } catch (thrown) {
      return threwMarker(thrown);
    }
  }

  error(error: Error): ErrorData {
    const data = this.copy(error);
    return isErrorData(data) ? data : { type: "Error", message: show(data), stack: "" };
  }

  /** The copy of one property, or `undefined` if it has no value. */
  property(owner: object, key: string): JsonValue | undefined {
    try {
      const value = (owner as Record<string, unknown>)[key];
      return value === undefined ? value : this.copy(value);
    } catch (thrown) {
      return threwMarker(thrown);
    }
  }

  /** Copies the own enumerable properties. Those in `handled` are the caller's, as is `target`. */
  addProperties(target: JsonObject, owner: object, handled?: readonly string[]): JsonObject {
    let mayCollide = !!handled;
    for (const key in owner) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
      if (!Object.prototype.hasOwnProperty.call(owner, key) || handled?.includes(key)) continue;
      if (this.#valuesLeft-- <= 0) return this.#markCut(target);
      const name = this.#text(key);
      mayCollide ||= name !== key;
      let value: JsonValue;
      try {
        // Not through `property`: inside its own `for...in`, a read needs no lookup.
        const original = (owner as Record<string, unknown>)[key];
        if (original === undefined) continue;
        value = this.copy(original);
      } catch (thrown) {
        value = threwMarker(thrown);
      }
      setKey(target, mayCollide ? freeKey(name, target) : name, value);
    }
    return target;
  }

  #room(): number {
    return Math.min(MAX_TEXT, Math.max(this.#textLeft, MIN_CUT_TEXT));
  }

  #text(text: string): string {
    const kept =
      text.length > SHORT_TEXT ? limitText(text, this.#room()) : (text.toWellFormed?.() ?? text);
    this.#textLeft -= kept.length;
    return kept;
  }

  #markCut(target: JsonObject): JsonObject {
    target[freeKey("...", target)] = TOO_MANY;
    return target;
  }

  #enter(value: object, forMessage: boolean): JsonValue {
    const ancestors = this.#ancestors;
    if (ancestors.includes(value)) return "[Circular]";
    if (ancestors.length >= MAX_DEPTH) return TOO_DEEP;
    if (this.#valuesLeft < 0) return TOO_MANY;
    ancestors.push(value);
    try {
      return this.#object(value, forMessage, true);
    } finally {
      ancestors.pop();
    }
  }

  #object(value: object, forMessage: boolean, askToJson: boolean): JsonValue {
    // Plain data is the common case, and needs none of the questions below.
    if (!forMessage && !(value as { toJSON?: unknown }).toJSON) {
      if (Array.isArray(value)) return this.#list(value, false);
      if (value.constructor === Object) return this.addProperties({}, value);
    }
    if (isError(value)) {
      this.#valuesLeft -= 3; // type, message and stack
      return forMessage ? showError(value, this) : describeError(value, this);
    }
    if (ArrayBuffer.isView(value)) return this.#binary(value, forMessage);
    const tag = tagOf(value);
    if (tag === "Date") return (value as Date).toJSON() ?? "[Invalid Date]";
    const isList = tag === "Array" || tag === "Set";
    const isMap = tag === "Map" || tag === "Headers" || tag === "URLSearchParams";

    const text = forMessage && !isMap ? ownText(value) : undefined;
    if (text !== undefined) return this.#text(text);

    const { toJSON } = value as { toJSON?: unknown };
    if (askToJson && typeof toJSON === "function") {
      const json: unknown = toJSON.call(value);
      // As in JSON.stringify, the result is not asked again.
      return json && typeof json === "object" ? this.#object(json, false, false) : this.copy(json);
    }
    if (isList) return this.#list(value as Iterable<unknown>, forMessage);
    if (isMap) return this.#map(value as Map<unknown, unknown>);
    if (tag === "ArrayBuffer") return this.#list(new Uint8Array(value as ArrayBuffer), false);

    if (tag !== "String" && Object.keys(value).length) return this.addProperties({}, value);
    // A RegExp, a boxed primitive or a class with private fields has no keys that tell its value.
    const name = ownText(value) ?? (tag === "Object" ? undefined : `[${tag}]`);
    return name === undefined ? {} : this.#text(name);
  }

  /** A Buffer's own `toJSON` and `toString` would convert all of it, however large. */
  #binary(view: ArrayBufferView, forMessage: boolean): JsonValue {
    const items = (
      "length" in view ? view : new Uint8Array(view.buffer, view.byteOffset, view.byteLength)
    ) as Uint8Array;
    if (!("toJSON" in view)) return this.#list(items, false);
    if (forMessage)
      return this.#text(items.subarray(0, (this.#room() + SHORT_TEXT) * 4).toString());
    return { type: "Buffer", data: this.#list(items, false) };
  }

  #list(items: Iterable<unknown>, forMessage: boolean): JsonValue[] {
    const list: JsonValue[] = [];
    try {
      for (const item of items) {
        if (this.#valuesLeft-- <= 0) return [...list, TOO_MANY];
        list.push(this.copy(item, forMessage));
      }
    } catch (thrown) {
      list.push(threwMarker(thrown));
    }
    return list;
  }

  #map(entries: Map<unknown, unknown>): JsonObject {
    const object: JsonObject = {};
    for (const [key, value] of entries) {
      if (this.#valuesLeft-- <= 0) return this.#markCut(object);
      const name = this.#text(show(this.copy(key, true)));
      const unique = Object.hasOwn(object, name) ? `${name}#${this.#valuesLeft}` : name;
      setKey(object, freeKey(unique, object), this.copy(value));
    }
    return object;
  }
}
