// How each kind of object that is not plain data is written.
import type { JsonValue } from "../contract.js";
import { copyBrowserObject } from "./browser-objects.js";
import type { Copier } from "./copier.js";
import { hideCredentials, hideParameter, hideUrlPasswords } from "./credentials.js";
import { describeError, showError } from "./error-data.js";
import { isJsx, jsxMarker } from "./jsx.js";
import { isError, nameMarker, ownText, tagOf } from "./kinds.js";
import { MAX_VALUES, SHORT_TEXT, TOO_MANY } from "./limits.js";
import { isHandle, summarizeEvent, summarizeHttp } from "./live.js";

const FIRST_BYTES = 64;

/** A Buffer's own `toJSON` and `toString` would convert all of it, however large. */
function copyBinary(view: ArrayBufferView, copier: Copier, forMessage?: boolean): JsonValue {
  const items = (
    "length" in view ? view : new Uint8Array(view.buffer, view.byteOffset, view.byteLength)
  ) as Uint8Array;
  if (!("toJSON" in view)) return copier.list(items);
  const { length } = items;
  const { budget } = copier;
  if (forMessage) return copier.copy(`${items.subarray(0, (budget.room + SHORT_TEXT) * 4)}`);
  if (length <= Math.max(FIRST_BYTES, MAX_VALUES - budget.used))
    return { type: "Buffer", data: copier.list(items) };
  const data = [...copier.list(items.subarray(0, FIRST_BYTES)), TOO_MANY];
  return { type: "Buffer", length, data };
}

/** The entries of a query or of headers, with the values of a repeated key as one list. */
function grouped(entries: Iterable<[string, unknown]>): [string, unknown][] {
  const groups = new Map<string, unknown[]>();
  for (const [key, value] of entries) {
    const values = groups.get(key) ?? [];
    values.push(value);
    groups.set(key, values);
  }
  return [...groups].map(([key, values]) => [key, values.length > 1 ? values : values[0]]);
}

export function copySpecial(
  value: object,
  copier: Copier,
  forMessage?: boolean,
  askToJson?: boolean,
): JsonValue {
  if (isError(value)) {
    copier.budget.used += 3; // type, message and stack
    return forMessage ? showError(value, copier) : describeError(value, copier);
  }
  if (ArrayBuffer.isView(value)) return copyBinary(value, copier, forMessage);
  if (isJsx(value)) return copier.copy(jsxMarker(value));
  const brief = copyBrowserObject(value, copier);
  if (brief !== undefined) return brief;
  const tag = tagOf(value);
  if (tag === "Date") return (value as Date).toJSON() ?? "[Invalid Date]";
  if (tag === "URL") return copier.copy(hideUrlPasswords(`${value}`));
  if (tag === "ArrayBuffer") return copier.list(new Uint8Array(value as ArrayBuffer));
  if (tag.endsWith("Headers")) return hideCredentials(copier.map(grouped(value as Headers)));
  const http = summarizeHttp(value);
  if (http) return hideCredentials(copier.members(http));

  const isMap = tag === "Map" || tag === "URLSearchParams";
  const text = forMessage && !isMap ? ownText(value) : undefined;
  if (text !== undefined) return copier.copy(text);
  const { toJSON } = value as { toJSON?: unknown };
  if (askToJson && typeof toJSON === "function") return copier.result(toJSON.call(value));
  if (tag === "Array" || tag === "Set") return copier.list(value as unknown[], forMessage);
  if (tag === "Map") return copier.map(value as Map<unknown, unknown>);
  if (isMap) return copier.map(grouped(Array.from(value as URLSearchParams, hideParameter)));

  const name = nameMarker(value);
  if (name && isHandle(value)) return copier.copy(name);
  const data = tag === "String" ? {} : copier.members(summarizeEvent(value) ?? value);
  // What Node's `url.parse` returns has the password twice.
  if (name === "[Url]") return hideCredentials(data);
  if (Object.keys(data).length) return data;
  // A RegExp, a boxed primitive or a class with private fields has no keys that tell its value.
  return copier.copy(ownText(value) ?? name) ?? data;
}
