// Finds the values of secret keys inside text. Every search moves forward only, and looks around
// by a bounded distance, so the time is linear.
import { REDACTED } from "../value/credentials.js";
import type { Secrecy } from "./secret-keys.js";
import {
  hideAfterReason,
  hideInReason,
  looksMachineMade,
  mayGiveReason,
  type Reach,
  saysFailure,
} from "./sentences.js";

/** What is no value: markers and anchors that no word is joined to, or nothing at all. */
const NO_VALUE =
  /(?:(?:Bearer|Basic|Digest|Token) )?(?:(?:\[Redacted\]|\{\}|<>)(?!(?:\[Redacted\]|\{\}|<>){0,8}\w)|$)|[\r\n]/iy;
const STARTS_WITH_SCHEME = /(?:Bearer|Basic|Digest|Token) /iy;
/** A bracket with something in it, unlike the one of `Unexpected token: {`. */
const STARTS_DATA = /[{[][\s{["'\\]{0,64}\w/y;
const OPENING_QUOTE = /\\{0,7}["'`]/y;

/** The end of a value after `key=`: a space, the next parameter, or punctuation that closes something. */
const END_OF_PARAMETER =
  /\s|&(?=(?:amp;)?[\w.%[\]-]{1,64}=)|[,;](?=[\w.-]{1,64}=)|\\{0,7}["'](?=[\s,}\]]|$)|[,;)\]}]{1,4}(?!\S)/g;
/** The end of one after `key: `, which may have spaces: a line break, the next `name: `, or `[name=`. */
const END_OF_LINE = /[\r\n]|, (?=[\w.-]{1,64}: )| (?=\[[\w.-]{1,64}=)/g;
const LINE_BREAK = /[\r\n]/g;
/** The end of one after a flag: a space, with the punctuation before it. */
const END_OF_WORD = /["'.,;:!?)\]}]{0,4}(?:\s|$)/g;
/** The end of one after a quoted key. */
const END_OF_JSON_VALUE = /[\s,}\]]/g;

const NOTHING_TO_HIDE = /^(?:true|false|null|undefined)(?:&[a-z]*)?$/;
/** What follows a flag in a sentence about it, as in `--password is required`. */
const ABOUT_FLAG = /^(?:[-<[]|(?:is|was|must|can|cannot|and|or|to|for|with|option|flag|argument)$)/;

/** A search for some keys. Its pattern is global, and has the groups of `upToValue`. */
export interface KeySearch {
  readonly pattern: RegExp;
  /** The secrecy of the whole name that a match ends. */
  secrecyOf(name: string): Secrecy;
}

/** Where a value starts and ends, and what replaces it. */
type Span = [start: number, end: number, marker: string];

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

/** Whether the key ends a sentence after a failure. If its own clause has failed, a reason may follow. */
export function endsFailure(key: RegExpExecArray, secrecy: Secrecy, reach: Reach = "clause") {
  const { word, name = "", quote, colon } = key.groups ?? {};
  const endsSentence = secrecy === "common" && !!word && !!colon && !quote;
  return endsSentence && mayGiveReason(name) && saysFailure(key.input, key.index, reach);
}

/** The word at `start`, if it is one to hide. */
function findWord(text: string, start: number, isSecret: (word: string) => boolean): Span {
  const end = matchAt(END_OF_WORD, text, start)?.index ?? text.length;
  return isSecret(text.slice(start, end)) ? [start, end, REDACTED] : [start, start, ""];
}

function findValue(text: string, key: RegExpExecArray, secrecy: Secrecy): Span {
  const { quote = "", colon, flag, name = "" } = key.groups ?? {};
  const mayBeReason = endsFailure(key, secrecy);
  const opening = matchAt(OPENING_QUOTE, text, key.index + key[0].length)?.[0] ?? "";
  const start = key.index + key[0].length + opening.length;
  const none: Span = [start, start, ""];
  if (opening) {
    const end = endOfQuoted(text, start, opening);
    const value = text.slice(start, end);
    const isReason = mayBeReason && hideInReason(value) === value;
    return /^(\{\}|<>)$/.test(value) || isReason ? none : [start, end, REDACTED];
  }
  if (matchAt(NO_VALUE, text, start)) return none;
  if (flag) {
    const isMachineMade = secrecy === "common" && mayGiveReason(name);
    return findWord(
      text,
      start,
      (word) => !ABOUT_FLAG.test(word) && (!isMachineMade || looksMachineMade(word)),
    );
  }

  const scheme = matchAt(STARTS_WITH_SCHEME, text, start)?.[0] ?? "";
  const isNested = text[start] === "{" || text[start] === "[";
  if (mayBeReason && !matchAt(STARTS_DATA, text, start)) return none;

  const isJson = colon && quote;
  const ending = isJson ? END_OF_JSON_VALUE : colon ? END_OF_LINE : END_OF_PARAMETER;
  const from = isNested ? endOfNested(text, start) : start + scheme.length;
  const end = isNested && colon ? from : (matchAt(ending, text, from)?.index ?? text.length);
  if (secrecy === "common" && NOTHING_TO_HIDE.test(text.slice(start, end))) return none;
  // JSON stays JSON.
  return [start, end, isJson ? quote + REDACTED + quote : REDACTED];
}

/** The rest of the key's line, without the words that may be secrets. */
function findRestOfLine(text: string, key: RegExpExecArray): Span {
  const start = key.index + key[0].length;
  const line = text.slice(start, matchAt(LINE_BREAK, text, start)?.index);
  const end = matchAt(END_OF_LINE, line, 0)?.index ?? line.length;
  const shown = hideInReason(line.slice(0, end)) + hideAfterReason(line.slice(end));
  return [start, start + line.length, shown];
}

/** The rest of the line after a failure, and otherwise the key's value. */
const findReason: typeof findValue = (text, key, secrecy) =>
  endsFailure(key, secrecy) ? findRestOfLine(text, key) : findValue(text, key, secrecy);

/** A failure in an earlier clause spares no value, but a second secret may follow: `, expected: …`. */
const findSecondSecret: typeof findValue = (text, key, secrecy) =>
  endsFailure(key, secrecy, "line") ? findRestOfLine(text, key) : [0, 0, ""];

/** Leaves the reasons to `hideInReasons`. */
export const hideKeyedValues = (text: string, search: KeySearch) =>
  replaceSpans(text, search, findValue);

/** Comes after every other rule, as a word that it hides may be the key of a secret. */
export const hideInReasons = (text: string, search: KeySearch) =>
  replaceSpans(replaceSpans(text, search, findReason), search, findSecondSecret);

function replaceSpans(text: string, { pattern, secrecyOf }: KeySearch, find: typeof findValue) {
  let hidden = "";
  let done = 0;
  for (let key = matchAt(pattern, text, 0); key; ) {
    const secrecy = secrecyOf(key.groups?.name ?? "");
    const afterKey = key.index + key[0].length;
    const [start, end, marker] = secrecy ? find(text, key, secrecy) : [0, 0, ""];
    if (end > start) {
      hidden += text.slice(done, start) + marker;
      done = end;
    }
    key = matchAt(pattern, text, Math.max(afterKey, done));
  }
  return hidden + text.slice(done);
}
