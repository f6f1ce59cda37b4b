// Plain data for people to read. Every text that leaves here has no colour codes, and has its
// other control characters escaped.
import type { JsonValue } from "../contract.js";
import { withoutColours } from "../value/colours.js";
import { escapeControls, uncoloured } from "./terminal.js";

const MAX_ITEMS = 20;
/** A text that could not be taken for another type, for two values, or for none. */
const BARE = /^(?!(?:true|false|null|undefined)$)(?![-+.\d]+(?:e[-+]?\d+)?$)[^\s"'`,=[\]{}\\]+$/;
const MARKER = /^\[(?:Redacted|Circular|Truncated: [\w ]+)\]$/;

const quote = (text: string) => escapeControls(JSON.stringify(text));

export function showKey(given: string): string {
  const key = withoutColours(given);
  return /^[\p{L}\p{N}_$@.-]+$/u.test(key) ? key : quote(key);
}

function showPrimitive(value: Exclude<JsonValue, object>): string {
  if (typeof value !== "string") return `${value}`;
  const text = withoutColours(value);
  return BARE.test(text) || MARKER.test(text) ? escapeControls(text) : quote(text);
}

/** The members, each with its label, then the count of those that are left out. */
function membersOf(value: object): { members: [string, JsonValue][]; rest: string[] } {
  if (!Array.isArray(value)) {
    const members = Object.entries(value).map(([key, item]): [string, JsonValue] => [
      `${showKey(key)}: `,
      item,
    ]);
    return { members, rest: [] };
  }
  const members = value.slice(0, MAX_ITEMS).map((item): [string, JsonValue] => ["", item]);
  return { members, rest: value.length > MAX_ITEMS ? [`… ${value.length - MAX_ITEMS} more`] : [] };
}

export function inline(value: JsonValue): string {
  if (typeof value !== "object" || !value) return showPrimitive(value);
  const { members, rest } = membersOf(value);
  const inside = [...members.map(([label, item]) => label + inline(item)), ...rest].join(", ");
  return Array.isArray(value) ? `[${inside}]` : inside ? `{ ${inside} }` : "{}";
}

/** Joins pieces into as few lines of this width as it can. A piece is never split. */
export function wrap(
  pieces: readonly string[],
  width: number,
  lengthOf = (text: string) => text.length,
): string[] {
  const lines: string[] = [];
  let used = Infinity;
  for (const piece of pieces) {
    used += lengthOf(piece) + 1;
    if (used <= width) lines[lines.length - 1] += ` ${piece}`;
    else {
      lines.push(piece);
      used = lengthOf(piece);
    }
  }
  return lines;
}

/** The lines of a value after its label: one if that fits, else one for each member. */
export function indented(label: string, value: JsonValue, width: number): string[] {
  const nest = (lines: string[]) => lines.map((line) => `  ${line}`);
  if (typeof value === "string" && value.includes("\n"))
    return [
      label.trimEnd() || "-",
      ...nest(
        uncoloured(value)
          .split("\n")
          .map((line) => `| ${line}`),
      ),
    ];
  const line = label + inline(value);
  if (line.length <= width || typeof value !== "object" || !value) return [line];

  const { members, rest } = membersOf(value);
  const isList = Array.isArray(value);
  const isFlat = isList && members.every(([, item]) => typeof item !== "object" || !item);
  const inside = isFlat
    ? wrap([...members.map(([, item]) => `${inline(item)},`), ...rest], width - 2)
    : [...members.flatMap(([name, item]) => indented(name, item, width - 2)), ...rest];
  return [label + (isList ? "[" : "{"), ...nest(inside), isList ? "]" : "}"];
}
