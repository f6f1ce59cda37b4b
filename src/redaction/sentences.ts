// In `Failed to refresh token: ECONNRESET` the key ends a sentence, and what follows is the reason.
import { REDACTED } from "../value/credentials.js";
import { isErrorCode } from "./error-codes.js";

/** Keys whose values are made by machines. Those of `password` or `secret` may be any words. */
const MACHINE_MADE_KEY = /(?:token|jwt|credentials|keys?)$/i;

const WORD_OF_FAILURE =
  /(?<![^\s"'`(])(?:fail(?:ed|ure|s|ing)?|errors?(?!:| \[)|invalid|unable|cannot|can not|could not|(?:can|couldn)['’]t|missing|unexpected|lost|bad|wrong|incorrect|malformed|denied|refused|rejected|timed out|not found)/;

/** How much of the text before a key is read for a word of failure: up to an `end`. */
const REACHES = /* @__PURE__ */ (() => ({
  // A line break may be an escaped one.
  line: { end: /[\r\n]|\\n/, failure: new RegExp(`${WORD_OF_FAILURE.source}[\\s:,.!]`, "i") },
  // A dot inside a name ends nothing.
  clause: {
    end: /[\r\n,;]|\\n|[.!?]["')\]]{0,4}\s/,
    failure: new RegExp(`${WORD_OF_FAILURE.source}[\\s:]`, "i"),
  },
}))();

export type Reach = keyof typeof REACHES;

/** A stack starts with the error's class, whatever its message goes on to say. */
const ERROR_CLASS = /^\w+(?: \[\w+\])?: /;
/** How far back a failure is looked for. */
export const SENTENCE_LENGTH = 256;

/** An address, such as `127.0.0.1:443`, `[::1]:443`, `localhost:80`, `auth.example.com` or a whole URL. */
const ADDRESS =
  /^(?:https?:\/\/|::1\]?:\d+$|localhost:\d+$|(?:\d+\.){3}\d+(?::\d+)?$|[a-z\d.-]+\.(?:[a-z]{2}|com|net|org|dev|app|cloud|internal|local|svc|test|example)(?::\d+)?$)/;
/** A path through a folder from a root, or to the kind of file that holds keys or settings. */
const PATH =
  /^(?:[.~]{0,2}\/[\w.-]+\/|[A-Z]:\\|[\w.~-]*\/[\w./-]*\.(?:pem|key|crt|[cd]er|pub|pfx|p12|jks|json|ya?ml|toml|xml|ini|conf|env|txt|[cm]?[jt]s)$)/;
/** What people call a part of an address or a path. A token may start with a slash too. */
const NAME_PART = /^(?=.{0,15}$)(?:\d{0,5}|[A-Z]|[A-Z]?[a-z]+(?:[A-Z][a-z]+)?\d{0,2})$/;

const BETWEEN_WORDS = /(\s+|\[Redacted\]|\{\}|<>)/;
const IN_PUNCTUATION = /^(["'`([{]{0,4})(.*?)(["'`.,;:!?)\]}]{0,4})$/s;
const LONG_WORD = 16;
/** A digit, an underscore, a `:` or `/` that may join a user and a password, or only capitals. */
const UNLIKE_PROSE = /[\d_]|\w[:/]\w|^[A-Z][A-Z-]+$/;
/** The word after a slash and a space, as the password stands in `ann / word`. */
const AFTER_SLASH = /(?<=(?:^|\s)[^\s/]{0,64}\/[ \t]{1,4})\S+/g;

export const mayGiveReason = (key: string) => MACHINE_MADE_KEY.test(key);

/** Whether the clause or the line has said that something failed, before this index. */
export function saysFailure(text: string, index: number, reach: Reach): boolean {
  const { end, failure } = REACHES[reach];
  const parts = text.slice(Math.max(0, index - SENTENCE_LENGTH), index).split(end);
  return failure.test((parts.at(-1) as string).replace(ERROR_CLASS, ""));
}

const isPlace = (word: string) =>
  (ADDRESS.test(word) || PATH.test(word)) &&
  word.split(/[-_.:~/\\\]]/).every((part) => NAME_PART.test(part));

export function looksMachineMade(word: string): boolean {
  if (word.length < 6 || isErrorCode(word) || isPlace(word)) return false;
  return word.length >= LONG_WORD || UNLIKE_PROSE.test(word);
}

function mapWords(text: string, map: (word: string) => string): string {
  const mapInside = (_: string, start: string, word: string, end: string) =>
    start + map(word) + end;
  return text
    .split(BETWEEN_WORDS)
    .map((piece, index) => (index % 2 ? piece : piece.replace(IN_PUNCTUATION, mapInside)))
    .join("");
}

/** Hides each word of a reason that a machine could have made, or that may be a user's password. */
export const hideInReason = (reason: string) =>
  mapWords(
    reason.replace(AFTER_SLASH, (rest) => mapWords(rest, (word) => word && REDACTED)),
    (word) => (looksMachineMade(word) ? REDACTED : word),
  );

/** Hides only long words in what follows the reason under keys of its own, as `[userId=1234567]` does. */
export const hideAfterReason = (rest: string) =>
  mapWords(rest, (word) => {
    const [key = ""] = /^[A-Za-z_.]{1,15}=(?!=)/.exec(word) ?? [];
    const value = word.slice(key.length);
    return value.length >= LONG_WORD && looksMachineMade(value) ? key + REDACTED : word;
  });
