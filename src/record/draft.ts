import type { JsonObject, LogRecord } from "../contract.js";

/** A record that is still being made, by the facade or by a wrapper. */
export type Draft = { -readonly [Key in keyof LogRecord]: LogRecord[Key] } & { fields: JsonObject };

/** A shallow copy for a wrapper to change. */
export function draftOf(record: LogRecord): Draft {
  return { ...record };
}
