// How keys are spelt inside text, as sources of patterns.
import { bare } from "./secret-keys.js";

export const escapeRegExp = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

const START_OF_KEY = "(?:(?<!\\w-?)|(?<=\\\\[nrt]|%5B))";
/** What `freeKey` appends, or a dotted rest. */
const END_OF_KEY = "(?:_{0,16}|#\\d{1,9})(?:\\.[\\w.-]{1,64}(?==))?";
const CLOSING_BRACKET = "(?:\\]|%5D|`(?= ?=))?";
const CLOSING_QUOTE = "\\\\{0,7}[\"']";
const SPACE = "[ \\t]{0,16}";

function spelling(key: string): string {
  if (!key.includes("*")) return escapeRegExp(key);
  return (
    [...bare(key)].map(escapeRegExp).join("[-_ ]*") + (key.endsWith("*") ? "[\\w-]{0,64}" : "")
  );
}

export const anyOf = (keys: readonly string[]) => `(?:${keys.map(spelling).join("|") || "(?!)"})`;

/** One of the keys. As with fields, a key is a whole dotted part. */
export function oneOf(keys: readonly string[]): string {
  const whole = anyOf(keys.filter((key) => key[0] !== "*"));
  return `(?:${START_OF_KEY}${whole}|${anyOf(keys.filter((key) => key[0] === "*"))})`;
}

/**
 * A key up to where its value starts. The groups are the whole `name` that it ends, the `word`
 * or anchor before that if there is one, the `quote` that closes it, and a `colon`.
 */
export const upToValue = (key: string) =>
  `${key}${END_OF_KEY}(?<=(?<word>(?:[A-Za-z\\d]|\\{\\}) )?(?<name>[\\w.-]{0,128}))` +
  `${CLOSING_BRACKET}(?<quote>${CLOSING_QUOTE})?${SPACE}(?:=>?|(?<colon>:))${SPACE}`;

/** Matches wherever `upToValue` does. It tries the key only behind a `=` or `:`, which is quick. */
export const valueHint = (key: string) =>
  `[=:](?<=${key}${END_OF_KEY}${CLOSING_BRACKET}(?:${CLOSING_QUOTE})?${SPACE}.)`;

/** Matches a name that could be the key. It tries the key only at the end of a dotted part. */
export const nameHint = (key: string) => `(?:\\.|$)(?<=${key}[-_ ]{0,64}\\.?)`;
