import type { JsonObject, JsonValue } from "../contract.js";
import { freeKey, setKey } from "../value/keys.js";
import { limitText } from "../value/limits.js";

const TOO_LARGE = "[Truncated: line limit]";
/** Room for the marker with its key, quotes and brackets. */
const MARKER_BYTES = 48;
/** A value gets at least this much, or is left out. */
const LEAST_BYTES = 256;

/** In UTF-8. A browser has no `Buffer`, and Jest's jsdom no `TextEncoder`. */
export const bytesOf = (text: string) =>
  globalThis.Buffer?.byteLength(text) ?? new TextEncoder().encode(text).length;
export const sizeOf = (value: JsonValue) => bytesOf(JSON.stringify(value));

/** Both ends stay, since a stack has its frames after a message of any length. */
function fitText(text: string, bytes: number): string {
  let cut = text;
  let half = text.length / 2;
  for (let size = sizeOf(text); size > bytes; size = sizeOf(cut)) {
    half = Math.floor((half * (bytes - MARKER_BYTES)) / size);
    cut = limitText(text.slice(0, half) + TOO_LARGE + text.slice(text.length - half), Infinity);
  }
  return cut;
}

/** Gives each member in turn an even share of what is left, and returns those that got one. */
function share<Key>(members: [Key, JsonValue, number][], bytes: number): Map<Key, JsonValue> {
  const kept = new Map<Key, JsonValue>();
  let left = bytes - MARKER_BYTES;
  for (const [key, value, size] of members) {
    const overhead = typeof key === "string" ? sizeOf(key) + 2 : 1;
    const room = Math.max(left / (members.length - kept.size) - overhead, LEAST_BYTES);
    const fitted = size <= room ? value : fit(value, room);
    left -= overhead + (fitted === value ? size : sizeOf(fitted));
    if (left < 0) break;
    kept.set(key, fitted);
  }
  return kept;
}

/** A copy whose JSON takes at most `bytes`. The smallest members are served first. */
export function fitObject(object: Readonly<JsonObject>, bytes: number): JsonObject {
  const members = Object.entries(object).map(([key, value]): [string, JsonValue, number] => [
    key,
    value,
    sizeOf(value),
  ]);
  const kept = share(
    members.toSorted((a, b) => a[2] + a[0].length - b[2] - b[0].length),
    bytes,
  );
  const fitted: JsonObject = {};
  for (const [key] of members) if (kept.has(key)) setKey(fitted, key, kept.get(key) as JsonValue);
  if (kept.size < members.length) fitted[freeKey("...", fitted)] = TOO_LARGE;
  return fitted;
}

/** Cuts a value that is larger than `bytes`, and keeps its type. */
function fit(value: JsonValue, bytes: number): JsonValue {
  if (typeof value === "string") return fitText(value, bytes);
  if (!Array.isArray(value)) return fitObject(value as JsonObject, bytes);
  const members = value.map((item, index): [number, JsonValue, number] => [
    index,
    item,
    sizeOf(item),
  ]);
  const kept = [...share(members, bytes).values()];
  return kept.length < value.length ? [...kept, TOO_LARGE] : kept;
}
