// Which of a record's fields the call gave as an object, as opposed to those of `with` and of a
// context. In `("Cookies:", { sid })`, only they are the value of the secret key.
import type { LogRecord } from "../contract.js";

/** A symbol survives `{ ...record }` and stays out of JSON. Registered, for both builds to share. */
export const MEMBER_NAMES: unique symbol = Symbol.for("ignite-logging.memberNames");

export type WithMemberNames = LogRecord & { [MEMBER_NAMES]?: readonly string[] };

/** Matches each text in which a key may wait for its value: at its end, at a `%s`, or behind colours. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the start of a colour code
const MAY_WAIT = /[=:>"' \t]$|%[sdifjoO]|\x1b/;

/** Whether redaction may ask for the names. Other records go without, so that a test can compare them. */
export function needsMemberNames({ template, fields: { args } }: LogRecord): boolean {
  const last = Array.isArray(args) && args.at(-1);
  return MAY_WAIT.test(template) || (typeof last === "string" && MAY_WAIT.test(last));
}
