import type { JsonValue } from "../contract.js";
import { withoutColours } from "../value/colours.js";
import { limitText, MAX_TEXT } from "../value/limits.js";
import { memoize } from "../value/memo.js";
import { show } from "../value/show.js";
import type { JsonTemplate } from "./json-template.js";
import { fieldKey } from "./reserved-keys.js";

export interface Template {
  readonly text: string;
  /** The text around the anchors, with escapes resolved. One more than there are anchors. */
  readonly literals: readonly string[];
  /** The key before each anchor, if it has one. */
  readonly names: readonly (string | undefined)[];
  /** The field that each anchor becomes: its name, or another if that is taken. */
  readonly keys: readonly (string | undefined)[];
  /** The anchor of each of those keys. */
  readonly indexOfKey: Readonly<Record<string, number>>;
  readonly keepsNames: boolean;
  readonly anchor: string;
  /** It has a `{}` with no key inside other braces, as JSON does. */
  readonly holdsJson: boolean;
  /** Noted by the first call that takes the shortcut, and `null` if none can. */
  json: JsonTemplate | null | undefined;
}

const ANCHOR = /(\\{0,2})(\{\}|<>)/g;
const LIVE_BRACES = /(?:^|[^\\]|\\\\)\{\}/;
let keyAtEnd: RegExp | undefined;

function keyBefore(literal: string): string | undefined {
  // A lookbehind reads backwards from the end, so a long literal takes linear time. As a literal,
  // its Unicode classes would be built at import, and add a tenth to the time that takes.
  // biome-ignore lint/complexity/useRegexLiterals: see above
  keyAtEnd ??= new RegExp(`$(?<=([\\p{L}\\p{M}\\p{N}_.-]+) *= *['"]?)`, "u");
  return keyAtEnd.exec(withoutColours(literal))?.[1];
}

function parse(text: string): Template {
  const anchor = LIVE_BRACES.test(text) ? "{}" : "<>";
  const literals: string[] = [];
  const names: (string | undefined)[] = [];
  const keys: (string | undefined)[] = [];
  const taken: Record<string, number> = Object.create(null);
  let literal = "";
  let end = 0;
  let depth = 0;
  let holdsJson = false;
  for (const match of text.matchAll(ANCHOR)) {
    const [whole, slashes = "", spelling] = match;
    literal += text.slice(end, match.index);
    end = match.index + whole.length;
    if (slashes.length === 1) literal += spelling;
    else if (spelling !== anchor) literal += whole;
    else {
      literal += slashes.slice(1);
      const spelt = keyBefore(literal);
      const key = spelt && fieldKey(spelt, taken);
      if (key) taken[key] = keys.length;
      for (const char of literal) {
        if (char === "{") depth++;
        else if (char === "}" && depth > 0) depth--;
      }
      holdsJson ||= depth > 0 && !spelt;
      names.push(spelt);
      keys.push(key);
      literals.push(limitText(literal));
      literal = "";
    }
  }
  literals.push(limitText(literal + text.slice(end)));
  return {
    text: limitText(text),
    // Copied, since a list that has grown has room to spare, and thousands of templates are kept.
    literals: literals.slice(),
    names: names.slice(),
    keys: keys.slice(),
    indexOfKey: taken,
    keepsNames: keys.every((key, index) => key === names[index]),
    anchor,
    holdsJson: holdsJson && anchor === "{}" && text.includes("}", end),
    json: undefined,
  };
}

const NO_KEYS: readonly undefined[] = [];
const NO_INDEXES = /* @__PURE__ */ Object.create(null);

function withoutAnchors(given: string): Template {
  const text = limitText(given);
  return {
    text,
    literals: [text],
    names: NO_KEYS,
    keys: NO_KEYS,
    indexOfKey: NO_INDEXES,
    keepsNames: true,
    anchor: "<>",
    holdsJson: false,
    json: undefined,
  };
}

export const mayHaveAnchors = (text: string) => text.includes("{}") || text.includes("<>");

/** A text with no anchor is often built at run time, so it is neither parsed nor remembered. */
export const parseTemplate = /* @__PURE__ */ memoize(
  (text) => (mayHaveAnchors(text) ? parse(text) : withoutAnchors(text)),
  mayHaveAnchors,
);

/** The text of a template that has these literals, with this anchor between them. */
export function spell(literals: readonly string[], anchor: string): string {
  const likeAnchor = anchor === "{}" ? /(\\?)(\{\})/g : /(\\?)(\{\}|<>)/g;
  return literals
    .map((literal, index) => {
      // No escape can spell a backslash before an anchor's text, so a space parts the two.
      const escaped = literal.replace(likeAnchor, (_, slash, text) => `${slash && "\\ "}\\${text}`);
      return index < literals.length - 1 && literal.endsWith("\\") ? `${escaped}\\` : escaped;
    })
    .join(anchor);
}

/** Fills a template as `fillTemplate` does, with no limit on the length. */
export function interleave({ literals, anchor }: Template, params: readonly JsonValue[]): string {
  let text = literals[0] as string;
  for (let i = 1; i < literals.length; i++) {
    text += (i > params.length ? anchor : show(params[i - 1] as JsonValue)) + literals[i];
  }
  return text;
}

/** Anchors that have no parameter stay as they are spelt. */
export function fillTemplate(template: Template, params: readonly JsonValue[]): string {
  const message = interleave(template, params);
  if (message.length <= MAX_TEXT) return message;
  // A value that is too long by itself makes room for what follows it.
  const room = MAX_TEXT / (params.length + 1);
  const texts = params
    .map(show)
    .map((text) => (text.length > MAX_TEXT ? limitText(text, room) : text));
  return limitText(interleave(template, texts));
}
