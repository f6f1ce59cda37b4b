import type { LogRecord } from "../contract.js";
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

/** The file and the line that the option `caller` has added to a record, if it has. */
export function callPlaceOf({
  fields,
  contextKeys,
}: LogRecord): { file: string; line: string } | undefined {
  const { caller } = fields;
  if (!contextKeys?.includes("caller") || !isCallPlace(caller)) return undefined;
  const colon = caller.lastIndexOf(":");
  return { file: caller.slice(0, colon), line: caller.slice(colon + 1) };
}
