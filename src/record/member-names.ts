// Which of a record's fields the call gave as an object, as opposed to those of `with` and of a
// context. In `("Cookies:", { sid })`, only they are the value of the secret key.
import type { LogRecord } from "../contract.js";

/** A symbol survives `{ ...record }` and stays out of JSON. Registered, for both builds to share. */
export const MEMBER_NAMES: unique symbol = Symbol.for("ignite-logging.memberNames");

export type WithMemberNames = LogRecord & { [MEMBER_NAMES]?: readonly string[] };
