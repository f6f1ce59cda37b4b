import type { JsonValue } from "../contract.js";
import { limitText, MAX_TEXT } from "../value/limits.js";
import { memoize } from "../value/memo.js";
import { isPlainText } from "../value/plain-text.js";
import { show } from "../value/show.js";
import { fieldKey } from "./fields.js";

export interface Template {
  readonly text: string;
  /** The text around the anchors, with escapes resolved. One more than there are anchors. */
  readonly literals: readonly string[];
  /** For each anchor, the field that it becomes, if any. */
  readonly keys: readonly (string | undefined)[];
  readonly anchor: string;
  readonly isPlain: boolean;
}

const ANCHOR = /(\\{0,2})(\{\}|<>)/g;
const LIVE_BRACES = /(?:^|[^\\]|\\\\)\{\}/;
// A lookbehind reads backwards from the end, so a long literal takes linear time.
const KEY_AT_END = /$(?<=([\p{L}\p{M}\p{N}_.-]+) *= *['"]?)/u;

function parse(text: string): Template {
  const anchor = LIVE_BRACES.test(text) ? "{}" : "<>";
  const literals: string[] = [];
  const keys: (string | undefined)[] = [];
  /** Every key given out, and the last one given for the same spelling. */
  const taken: Record<string, string> = Object.create(null);
  let literal = "";
  let end = 0;
  for (const match of text.matchAll(ANCHOR)) {
    const [whole, slashes = "", spelling] = match;
    literal += text.slice(end, match.index);
    end = match.index + whole.length;
    if (slashes.length === 1) literal += spelling;
    else if (spelling !== anchor) literal += whole;
    else {
      literal += slashes.slice(1);
      const spelt = KEY_AT_END.exec(literal)?.[1];
      const key = spelt && fieldKey(taken[spelt] ?? spelt, taken);
      if (key) taken[key] = taken[spelt] = key;
      keys.push(key);
      literals.push(limitText(literal));
      literal = "";
    }
  }
  literals.push(limitText(literal + text.slice(end)));
  return { text: limitText(text), literals, keys, anchor, isPlain: isPlainText(text) };
}

export const parseTemplate = memoize(parse);

/** Anchors that have no parameter stay as they are spelt. */
export function fillTemplate({ literals, anchor }: Template, params: readonly JsonValue[]): string {
  let message = literals[0] as string;
  for (let i = 1; i < literals.length; i++) {
    message += (i > params.length ? anchor : show(params[i - 1] as JsonValue)) + literals[i];
  }
  return message.length > MAX_TEXT ? limitText(message) : message;
}
