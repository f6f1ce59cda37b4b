// What a redaction key matches, as a field's key and inside text.
import { SECRET_NAMES } from "../value/credentials.js";
import { stemOf } from "../value/keys.js";

/** The keys that nearly every application wants hidden, for `withRedaction`. */
export const COMMON_SECRETS: readonly string[] = /* @__PURE__ */ (() =>
  Object.freeze(SECRET_NAMES.split("|")))();

/** A star stands at either end of a name. A path such as `*.password` is a mistake. */
export const isValidKey = (key: unknown): key is string =>
  typeof key === "string" && (/^[^*]+$/.test(key) || (/^\*?[^*.[]+\*?$/.test(key) && !!bare(key)));

export const escapeRegExp = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

const bare = (key: string) => key.replace(/[-_*]/g, "");

/** `db.password` and the renamed `password_` match `password`. `keys` are in lower case. */
export function keyMatcher(keys: readonly string[]): (key: string) => boolean {
  const exact = keys.filter((key) => !key.includes("*"));
  const starred = keys
    .filter((key) => key.includes("*"))
    .map((key) => (key[0] === "*" ? "" : ".") + bare(key) + (key.endsWith("*") ? "" : "."));
  return (key) => {
    const lower = key.toLowerCase();
    const dotted = `.${stemOf(lower)}.`;
    const joined = dotted.replace(/[-_]/g, "");
    return (
      exact.some((secret) => lower === secret || dotted.includes(`.${secret}.`)) ||
      starred.some((secret) => joined.includes(secret))
    );
  };
}

const START_OF_KEY = "(?:(?<!\\w-?)|(?<=\\\\[nrt]|%5B))";
/** What may stand between a key and its `=` or `:`. Group 1 is the quote that closes it. */
const AFTER_KEY =
  "(?:_{0,16}|#\\d{1,9})(?:\\]|%5D|\\.[\\w.-]{1,64}(?==))?(\\\\{0,7}[\"'])?[ \\t]{0,16}";

function spelling(key: string): string {
  if (!key.includes("*")) return escapeRegExp(key);
  return [...bare(key)].map(escapeRegExp).join("[-_]*") + (key.endsWith("*") ? "[\\w-]{0,64}" : "");
}

const anyOf = (keys: readonly string[]) => `(?:${keys.map(spelling).join("|") || "(?!)"})`;

/**
 * The source of a pattern for one of the keys up to where its value starts. As with fields, a key
 * is a whole dotted part. Group 1 is the quote that closes it, and group 2 is a colon.
 */
export function keyPattern(keys: readonly string[]): string {
  const whole = anyOf(keys.filter((key) => key[0] !== "*"));
  const endings = anyOf(keys.filter((key) => key[0] === "*"));
  return `(?:${START_OF_KEY}${whole}|${endings})${AFTER_KEY}(?:=>?|(:))[ \\t]{0,16}`;
}

/** Matches wherever `keyPattern` does. It tries the keys only behind a `=` or `:`, which is quick. */
export function keyHint(keys: readonly string[]): string {
  return `[=:](?<=${anyOf(keys)}${AFTER_KEY}.)`;
}

/** Matches a name that `keyMatcher` could take. It tries the keys only at the end of a dotted part. */
export function nameHint(keys: readonly string[]): string {
  return `(?:\\.|$)(?<=${anyOf(keys)}[-_]{0,64}\\.?)`;
}
