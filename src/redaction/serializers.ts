import type { JsonValue, LogRecord } from "../contract.js";
import type { Shown } from "../record/change-values.js";
import type { HiderOf } from "../record/hiders.js";
import { serializerThrew } from "../reports/serializer-failure.js";
import { REDACTED } from "../value/credentials.js";
import { isError } from "../value/kinds.js";
import { limitText } from "../value/limits.js";
import { ignoreRejection } from "../value/log-value.js";
import type { Origin } from "../value/origin.js";
import { Snapshot } from "../value/snapshot.js";
import { escapeRegExp } from "./key-patterns.js";
import { serializeCauses } from "./serialized-causes.js";

const NOT_KEPT = "[Not kept for its serializer]";
/** Each hidden text is sought in each text of a result, so with more the time would be quadratic. */
const MAX_SOUGHT = 256;

type Hider = ReturnType<HiderOf>;

export type Serializer = (value: unknown) => unknown;

/** The texts of `copy` that `shown` hides. */
function findHidden(copy: Shown, shown: Shown): string[] {
  if (copy === shown || copy === undefined || copy === null) return [];
  if (typeof copy !== "object") return shown === REDACTED ? [`${copy}`] : [];
  return Object.entries(copy).flatMap(([key, item]) =>
    findHidden(item, shown === REDACTED ? shown : Object(shown)[key]),
  );
}

/** Hides every match in the texts and numbers of plain data. */
function hideMatches(value: JsonValue, pattern: RegExp): JsonValue {
  if (typeof value === "string") return limitText(value.replace(pattern, REDACTED));
  if (typeof value === "number") return `${value}`.search(pattern) < 0 ? value : REDACTED;
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return value.map((item) => hideMatches(item, pattern));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, hideMatches(item, pattern)]),
  );
}

/** A serializer sees what `withRedaction` hid, and may return it under another key or in a text. */
function redactResult(result: JsonValue, hider: NonNullable<Hider>, original: unknown): JsonValue {
  const copy = new Snapshot().copy(original);
  const hidden = new Set(findHidden(copy, hider.value(copy)));
  hidden.delete("");
  if (hidden.size > MAX_SOUGHT) return REDACTED;
  return [...hidden].reduce((shown: JsonValue, text) => {
    const start = escapeRegExp(text.slice(0, 256));
    // A short one would be found in any text, and a long one is too much for a pattern.
    const source = text.length < 4 ? `^${start}$` : text.length > 256 ? `${start}.*` : start;
    return hideMatches(shown, new RegExp(source, "gs"));
  }, hider.value(result));
}

/** A serializer's result as plain data, or `undefined` for no field. */
export interface Serialized {
  /** With the causes and the record's secrets hidden. */
  shown: Shown;
  /** As the serializer made it, if it ran just now and did not throw. */
  made?: JsonValue;
}

function serialize(serializer: Serializer, { name, value }: Input, hider: Hider): Serialized {
  try {
    const result = ignoreRejection(serializer(value));
    if (result === undefined) return { shown: result };
    const made = new Snapshot().copy(result);
    const shown = isError(value) ? serializeCauses(made, serializer, value) : made;
    return { made, shown: hider ? redactResult(shown, hider, value) : shown };
  } catch (thrown) {
    return { shown: serializerThrew(name, thrown) };
  }
}

/** Whether an output may run the serializer on this: it neither throws nor makes a secret of it. */
export function isSafeInput(serializer: Serializer, input: unknown, hider?: Hider): boolean {
  try {
    const made = new Snapshot().copy(ignoreRejection(serializer(input)));
    return !hider || hider.value(made) === made;
  } catch {
    return false;
  }
}

/** What a serializer is given: `value`, which is this `part` of what the origin stands for. */
export interface Input {
  name: string;
  value: unknown;
  origin: Origin | undefined;
  part?: string;
}

/**
 * Runs a serializer, and hides the secrets in its result. On a held record it runs once, while the
 * original is still there.
 */
export function runSerializer(
  serializer: Serializer,
  input: Input,
  { redactedKeys }: LogRecord,
  hider: Hider,
): Serialized {
  const { origin, part = "" } = input;
  if (!origin?.results) return serialize(serializer, input, hider);
  const kept = origin.results.find(
    (each) =>
      each.serializer === serializer && each.part === part && each.redactedKeys === redactedKeys,
  );
  if (kept) return { shown: kept.json && JSON.parse(kept.json) };
  // The copy is no substitute: a serializer may hide only what it recognises by its class.
  if (origin.isGone) return { shown: NOT_KEPT };
  const result = serialize(serializer, input, hider);
  origin.results.push({ serializer, redactedKeys, part, json: JSON.stringify(result.shown) });
  return result;
}
