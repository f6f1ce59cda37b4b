import { freeKey } from "../value/keys.js";

/** Keys that backends write themselves, and the one that `Object.assign` would swallow. */
export const RESERVED = new Set(["level", "time", "msg", "message", "logger", "err", "__proto__"]);

/** The name under which a key can join these fields. */
export function fieldKey(key: string, fields: object): string {
  return freeKey(key, fields, RESERVED);
}

/** As the option `caller` writes it: a file and a line. */
export const isCallPlace = (value: unknown): value is string =>
  typeof value === "string" && /^.+:\d+$/.test(value);
