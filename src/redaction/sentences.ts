// In `Failed to refresh token: ECONNRESET` the key ends a sentence, and what follows is the reason.
import { REDACTED } from "../value/credentials.js";

/** The values of these are made by machines. Those of `password` or `secret` may be any words. */
const MACHINE_MADE_KEY = /(?:token|jwt|credentials|keys?)$/i;

const FAILURE =
  /(?<![^\s"'`(])(?:fail(?:ed|ure|s|ing)?|errors?(?!:| \[)|invalid|unable|cannot|can not|could not|(?:can|couldn)['’]t|missing|unexpected|lost|bad|wrong|incorrect|malformed|denied|refused|rejected|timed out|not found)[\s:,.!]/i;
/** A stack starts with the error's class, whatever its message goes on to say. */
const ERROR_CLASS = /^\w+(?: \[\w+\])?: /;
/** How far back a failure is looked for. */
export const SENTENCE_LENGTH = 256;

/** As in `TokenExpiredError`, `ERR_HTTP2_CANCEL`, `TOKEN_HAS_EXPIRED` or `unauthorized_client`. */
const ERROR_CODE =
  /^(?:[A-Za-z]+(?:Error|Exception)|ERR_[A-Z\d_]+|[A-Z]{1,14}(?:_[A-Z]{1,14})+|[a-z]{1,14}(?:_[a-z]{1,14})+)$/;

/** As in `127.0.0.1:443`, `[::1]:443`, `localhost:80`, `auth.example.com` or a whole URL. */
const ADDRESS =
  /^(?:https?:\/\/|::1\]?:\d+$|localhost:\d+$|(?:\d+\.){3}\d+(?::\d+)?$|[a-z\d.-]+\.(?:[a-z]{2}|com|net|org|dev|app|cloud|internal|local|svc|test|example)(?::\d+)?$)/;
/** Through a folder from a root, or to a file with an extension. Any other slash may join a user and a password. */
const PATH = /^(?:[.~]{0,2}\/[\w.-]+\/|[A-Z]:\\|[\w.~-]*\/[\w./-]*\.[a-z]{2,4}$)/;
/** What people call a part of an address or a path. A token may start with a slash too. */
const NAME_PART = /^(?=.{0,15}$)(?:\d{0,5}|[A-Z]|[A-Z]?[a-z]+(?:[A-Z][a-z]+)?\d{0,2})$/;

const BETWEEN_WORDS = /(\s+|\[Redacted\]|\{\}|<>)/;
const IN_PUNCTUATION = /^(["'`([{]{0,4})(.*?)(["'`.,;:!?)\]}]{0,4})$/s;
const LONG_WORD = 16;

export const mayGiveReason = (key: string) => MACHINE_MADE_KEY.test(key);

/** Whether the line has said that something failed, before this index. */
export function saysFailure(text: string, index: number): boolean {
  const lines = text.slice(Math.max(0, index - SENTENCE_LENGTH), index).split(/[\r\n]|\\n/);
  return FAILURE.test((lines.at(-1) as string).replace(ERROR_CLASS, ""));
}

const isPlace = (word: string) =>
  (ADDRESS.test(word) || PATH.test(word)) &&
  word.split(/[-_.:~/\\\]]/).every((part) => NAME_PART.test(part));

/** A `:` or `/` inside the word may join a user and a password. */
export function looksMachineMade(word: string): boolean {
  if (word.length < 6 || ERROR_CODE.test(word) || isPlace(word)) return false;
  return word.length >= LONG_WORD || /\d|\w[:/]\w/.test(word);
}

function mapWords(text: string, map: (word: string) => string): string {
  const mapInside = (_: string, start: string, word: string, end: string) =>
    start + map(word) + end;
  return text
    .split(BETWEEN_WORDS)
    .map((piece, index) => (index % 2 ? piece : piece.replace(IN_PUNCTUATION, mapInside)))
    .join("");
}

/** Hides each word of a reason that a machine could have made. */
export const hideInReason = (reason: string) =>
  mapWords(reason, (word) => (looksMachineMade(word) ? REDACTED : word));

/** For what follows the reason under keys of its own, as in `[userId=1234567]`: only the long ones. */
export const hideAfterReason = (rest: string) =>
  mapWords(rest, (word) => {
    const [key = ""] = /^[A-Za-z_.]{1,15}=(?!=)/.exec(word) ?? [];
    const value = word.slice(key.length);
    return value.length >= LONG_WORD && looksMachineMade(value) ? key + REDACTED : word;
  });
