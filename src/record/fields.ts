import type { JsonObject, JsonValue, LogRecord } from "../contract.js";
import { isError, isJsonObject } from "../value/kinds.js";
import type { Origin } from "../value/origin.js";
import { Snapshot } from "../value/snapshot.js";
import type { Draft } from "./draft.js";
import { originsOf, setOrigins } from "./originals.js";
import { fieldKey } from "./reserved-keys.js";

/** The fields of a call, a `with` or a context. */
export interface FieldSet {
  readonly fields: JsonObject;
  readonly origins: readonly Origin[];
  written?: WrittenSet;
}

/** What the fast path has worked out of a set, under this screen and for an output with this `reserves`. */
export interface WrittenSet {
  readonly screen: object | undefined;
  readonly reserves: object;
  /** The fields as JSON, unless the fast path cannot take them. */
  readonly members: string | undefined;
  /** The bits of its keys. */
  readonly bits: number;
}

/**
 * Adds the members of an object without replacing any field: a key that is taken gets another name.
 * Returns the object's copy, which has added nothing if it is no object itself.
 */
export function addMembers(
  fields: JsonObject,
  origins: Origin[],
  source: unknown,
  snapshot: Snapshot,
): JsonValue {
  const start = origins.length;
  const data = snapshot.copyMembers(source, origins);
  if (!isJsonObject(data)) return data;
  let byName: Map<string, Origin> | undefined;
  for (const name of Object.keys(data)) {
    const key = fieldKey(name, fields);
    const copy = data[name] as JsonValue;
    fields[key] = copy;
    if (key === name) continue;
    byName ??= new Map(origins.slice(start).map((each) => [each.name, each]));
    const origin = byName.get(name);
    if (origin) origin.key = key;
    else origins.push({ key, name, value: copy, copy });
  }
  return data;
}

/** Fields for `with` and for a context. What is no bag of fields is kept under `args`. */
export function toFields(given: unknown): FieldSet {
  const fields: JsonObject = {};
  const origins: Origin[] = [];
  const snapshot = new Snapshot();
  const source = snapshot.resolve(given) ?? {};
  const copy = isError(source)
    ? snapshot.copy(source)
    : addMembers(fields, origins, source, snapshot);
  if (isError(source) || !isJsonObject(copy)) fields.args = [copy];
  return { fields, origins };
}

/** What was thrown, as the field `err` or, if it is no Error, as `thrown`. */
export const thrownAsField = (thrown: unknown): Record<string, unknown> => ({
  [isError(thrown) ? "err" : "thrown"]: thrown ?? null,
});

/** A new object in which `over` wins. On Node 20 this is 15 times as fast as two spreads. */
export function mergeFields(under: JsonObject | undefined, over: JsonObject): JsonObject {
  return Object.assign({}, under, over);
}

export function mergeFieldSets(under: FieldSet | undefined, over: FieldSet): FieldSet {
  if (!under) return over;
  const kept = under.origins.filter(({ key }) => !Object.hasOwn(over.fields, key));
  return { fields: mergeFields(under.fields, over.fields), origins: kept.concat(over.origins) };
}

/** Adds bound fields below the record's own. */
export function addBoundFields(record: Draft, bound: FieldSet): Draft {
  if (bound.origins.length) {
    setOrigins(
      record,
      mergeFieldSets(bound, { fields: record.fields, origins: originsOf(record) }).origins,
    );
  }
  record.fields = mergeFields(bound.fields, record.fields);
  return record;
}

/** A copy of the record with a wrapper's own numbers added, replacing no field. */
export function withCounts(record: LogRecord, counts: JsonObject): LogRecord {
  const fields = mergeFields(undefined, record.fields);
  for (const [name, count] of Object.entries(counts)) fields[fieldKey(name, fields)] = count;
  return { ...record, fields };
}
