import type { JsonObject, JsonValue } from "../contract.js";
import { JSX_MARKS } from "./jsx.js";
import { SHORT_TEXT } from "./limits.js";
import { memoize } from "./memo.js";
import { showNumber } from "./show.js";

// As the whole of a text, which the engine checks a fifth faster than it searches for the opposite.
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON has to escape these
export const NEEDS_NO_ESCAPE = /^[^"\\\0-\x1f\ud800-\udfff]*$/;

/** What stands between the quotes of the text's JSON. */
export function escapeJson(text: string): string {
  return NEEDS_NO_ESCAPE.test(text) ? text : JSON.stringify(text).slice(1, -1);
}

/** What is remembered of a key. */
export interface JsonKey {
  readonly name: string;
  /** `,"key":` */
  readonly label: string;
  /** `,"key":"`, which saves a piece for each text. */
  readonly textLabel: string;
  /** `{"key":` */
  readonly firstLabel: string;
  /** The key's bit, as `record/json-call.ts` explains. */
  readonly bit: number;
  /** A copy keeps it as it is and where it is. A number would move to the front, and JSX is a marker. */
  readonly isOrdinary: boolean;
  /** The redaction that last found it harmless. */
  passed: object | undefined;
  /** The `reserves` of the output that was last found not to reserve it. */
  notReservedBy: object | undefined;
}

function bitOf(key: string): number {
  let sum = 0;
  for (let index = 0; index < key.length; index++) sum += key.charCodeAt(index);
  // Thirty bits stay a small integer in every engine.
  return 1 << (sum % 30);
}

export const jsonKey = /* @__PURE__ */ memoize((key): JsonKey => {
  const quoted = JSON.stringify(key);
  return {
    name: key,
    // Joined, not added, so that each is one piece when a line is flattened.
    label: [",", quoted, ":"].join(""),
    textLabel: [",", quoted, ':"'].join(""),
    firstLabel: ["{", quoted, ":"].join(""),
    isOrdinary:
      key.length <= SHORT_TEXT &&
      !/^\d/.test(key) &&
      NEEDS_NO_ESCAPE.test(key) &&
      !JSX_MARKS.includes(key),
    bit: bitOf(key),
    passed: undefined,
    notReservedBy: undefined,
  };
});

/** Adds the members to JSON that has some already. */
export function appendMembers(json: string, members: Readonly<JsonObject>): string {
  let text = json;
  for (const key in members) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
    if (!Object.prototype.hasOwnProperty.call(members, key)) continue;
    const value = members[key] as JsonValue;
    const { label, textLabel } = jsonKey(key);
    if (typeof value === "string") text = `${text}${textLabel}${escapeJson(value)}"`;
    else {
      // A user's layout or wrapper may have added what JSON has no word for.
      const shown = Number.isFinite(value) ? showNumber(value as number) : JSON.stringify(value);
      if (shown !== undefined) text = text + label + shown;
    }
  }
  return text;
}

/** A deep copy of plain data, without the members that are `undefined`. */
export const copyJson = (data: object): JsonObject => JSON.parse(JSON.stringify(data));
