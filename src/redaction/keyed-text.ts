// Finds the values of secret keys inside text. Every search moves forward only, and looks around
// by a bounded distance, so the time is linear.
import { REDACTED } from "../value/credentials.js";

/** Where a value would start: a marker, an anchor, or nothing at all. */
const NO_VALUE =
  /(?:(?:Bearer|Basic|Digest|Token) )?(?:(?:\[Redacted\]|\{\}|<>)(?!\w)|$)|[\r\n&]/iy;
const STARTS_WITH_SCHEME = /(?:Bearer|Basic|Digest|Token) /iy;
const OPENING_QUOTE = /\\{0,7}["'`]/y;

/** After `key=`: a space, the next parameter, or punctuation that closes something. */
const END_OF_PARAMETER =
  /[\s&]|[,;](?=[\w.-]{1,64}=)|\\{0,7}["'](?=[\s,}\]]|$)|[,;)\]}]{1,4}(?!\S)/g;
/** After `key: `: the end of the line, or the next `name: `. A header's value has spaces. */
const END_OF_LINE = /[\r\n]|, (?=[\w.-]{1,64}: )/g;
/** After a quoted key. */
const END_OF_JSON_VALUE = /[\s,}\]]/g;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** The index of the quote that closes a string. In JSON inside JSON it has backslashes too. */
function endOfQuoted(text: string, start: number, opening: string): number {
  const quote = opening.at(-1);
  let slashes = 0;
  for (let index = start; index < text.length; index++) {
    if (text[index] === quote && slashes % (2 * opening.length) === opening.length - 1)
      return index - opening.length + 1;
    slashes = text[index] === "\\" ? slashes + 1 : 0;
  }
  return text.length;
}

/** The index after the bracket that closes the one at `start`. */
function endOfNested(text: string, start: number): number {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    const char = text[index];
    const opening = matchAt(OPENING_QUOTE, text, index)?.[0];
    if (opening) index = endOfQuoted(text, index + opening.length, opening) + opening.length - 1;
    else if (char === "{" || char === "[") depth++;
    else if ((char === "}" || char === "]") && !--depth) return index + 1;
  }
  return text.length;
}

/** Where the value after a key starts and ends, and what replaces it. */
function findValue(text: string, key: RegExpExecArray): [number, number, string] {
  const [whole, keyQuote = "", colon] = key;
  const opening = matchAt(OPENING_QUOTE, text, key.index + whole.length)?.[0] ?? "";
  const start = key.index + whole.length + opening.length;
  if (opening) {
    const end = endOfQuoted(text, start, opening);
    return [start, /^(\{\}|<>)$/.test(text.slice(start, end)) ? start : end, REDACTED];
  }
  if (matchAt(NO_VALUE, text, start)) return [start, start, ""];

  const isJson = colon && keyQuote;
  const ending = isJson ? END_OF_JSON_VALUE : colon ? END_OF_LINE : END_OF_PARAMETER;
  const isNested = text[start] === "{" || text[start] === "[";
  const from = isNested
    ? endOfNested(text, start)
    : start + (matchAt(STARTS_WITH_SCHEME, text, start)?.[0].length ?? 0);
  const end = isNested && colon ? from : (matchAt(ending, text, from)?.index ?? text.length);
  // JSON stays JSON.
  return [start, end, isJson ? keyQuote + REDACTED + keyQuote : REDACTED];
}

/** `keys` is a global pattern from `keyPattern`. */
export function hideKeyedValues(text: string, keys: RegExp): string {
  let hidden = "";
  let done = 0;
  for (let key = matchAt(keys, text, 0); key; ) {
    const [start, end, marker] = findValue(text, key);
    if (end > start) {
      hidden += text.slice(done, start) + marker;
      done = end;
    }
    key = matchAt(keys, text, end);
  }
  return hidden + text.slice(done);
}
