// Whoever adds to a record after its redaction must hide the same secrets. It finds the means here,
// without importing any of redaction's code.
import type { JsonObject, JsonValue, LogRecord } from "../contract.js";
import { processWide } from "../runtime.js";
import { REDACTED } from "../value/credentials.js";

export type Pattern = NonNullable<LogRecord["redactedPatterns"]>[number];

/** What has hidden a record's secrets. Every copy of the package may call these. */
export interface Hider {
  /** In lower case, without the exempt ones. */
  readonly keys: readonly string[];
  readonly patterns: readonly Pattern[];
  text(text: string): string;
  value(value: JsonValue): JsonValue;
  members<Data extends JsonObject>(object: Data): Data;
}

/** By the very list that a record has as `redactedKeys`. */
const shared = /* @__PURE__ */ processWide<WeakMap<readonly string[], Hider>>("hiders");
export const hiders = () => shared.findOr(() => new WeakMap());

/** Gives `undefined` for a record that has passed no redaction. */
export type HiderOf = (record: LogRecord) => Pick<Hider, "text" | "value"> | undefined;

/** For a list of keys that no redaction has made: whatever is added may be one of their values. */
const HIDING_ALL_ADDED = { text: (text: string) => text, value: () => REDACTED };

export const knownHiderOf: HiderOf = ({ redactedKeys }) =>
  redactedKeys && (hiders().get(redactedKeys) ?? HIDING_ALL_ADDED);
