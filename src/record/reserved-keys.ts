import { freeKey } from "../value/keys.js";

/** Keys that backends write themselves, and the one that `Object.assign` would swallow. */
export const RESERVED = new Set(["level", "time", "msg", "message", "logger", "err", "__proto__"]);

/** The name under which a key can join these fields. */
export function fieldKey(key: string, fields: object): string {
  return freeKey(key, fields, RESERVED);
}
