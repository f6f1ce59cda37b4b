import type { JsonObject, JsonValue } from "../contract.js";
import { memoize } from "./memo.js";
import { showNumber } from "./show.js";

// As the whole of a text, which the engine checks a fifth faster than it searches for the opposite.
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON has to escape these
export const NEEDS_NO_ESCAPE = /^[^"\\\0-\x1f\ud800-\udfff]*$/;

/** What stands between the quotes of the text's JSON. */
export function escapeJson(text: string): string {
  return NEEDS_NO_ESCAPE.test(text) ? text : JSON.stringify(text).slice(1, -1);
}

/** `,"key":` in one piece. */
const memberStart = /* @__PURE__ */ memoize((key) => ["", `${JSON.stringify(key)}:`].join());

/** Adds the members to JSON that has some already. */
export function appendMembers(json: string, members: Readonly<JsonObject>): string {
  let text = json;
  for (const key in members) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
    if (!Object.prototype.hasOwnProperty.call(members, key)) continue;
    const value = members[key] as JsonValue;
    text += memberStart(key);
    if (typeof value === "string") text += `"${escapeJson(value)}"`;
    else text += typeof value === "number" ? showNumber(value) : JSON.stringify(value);
  }
  return text;
}
