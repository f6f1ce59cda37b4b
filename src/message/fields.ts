import type { JsonObject, JsonValue, LogRecord } from "../contract.js";
import { freeKey } from "../value/keys.js";
import { isError, isJsonObject } from "../value/kinds.js";
import { Snapshot } from "../value/snapshot.js";
import { changeNotes, type Draft, draftOf, NOTES, type Origin } from "./notes.js";

/** Keys that backends write themselves, and the one that `Object.assign` would swallow. */
const RESERVED = new Set(["level", "time", "msg", "message", "logger", "err", "__proto__"]);

/** The fields of a call, a `with` or a context. */
export interface FieldSet {
  readonly fields: JsonObject;
  origins: Origin[] | undefined;
}

/** The name under which a key can join these fields. */
export function fieldKey(key: string, fields: object): string {
  return freeKey(key, fields, RESERVED);
}

export function setField(
  set: FieldSet,
  key: string,
  name: string,
  value: unknown,
  copy: JsonValue,
) {
  set.fields[key] = copy;
  if (key === name && value === copy) return;
  const origin = { key, name, value, copy };
  if (set.origins) set.origins.push(origin);
  else set.origins = [origin];
}

/** Adds without replacing: a key that is taken gets another name, which is returned. */
export function addField(set: FieldSet, name: string, value: unknown, copy: JsonValue): string {
  const key = fieldKey(name, set.fields);
  setField(set, key, name, value, copy);
  return key;
}

/** Adds the members of an object. If its copy is no object, that is returned instead. */
export function addMembers(
  set: FieldSet,
  source: unknown,
  snapshot: Snapshot,
): JsonValue | undefined {
  const values: unknown[] = [];
  const names: string[] = [];
  const data = snapshot.copyMembers(source, (name, value) => {
    names.push(name);
    values.push(value);
  });
  if (!isJsonObject(data)) return data;
  let next = 0;
  for (const name of Object.keys(data)) {
    const copy = data[name] as JsonValue;
    // An object lists integer keys first, which a Map does not.
    const index = names[next] === name ? next++ : names.indexOf(name);
    addField(set, name, index < 0 ? copy : snapshot.resolve(values[index]), copy);
  }
  return undefined;
}

/** Fields for `with` and for a context. What is no bag of fields is kept under `args`. */
export function toFields(given: unknown): FieldSet {
  const set: FieldSet = { fields: {}, origins: undefined };
  const snapshot = new Snapshot();
  const source = snapshot.resolve(given);
  if (source === undefined || source === null) return set;
  const other = isError(source) ? snapshot.copy(source) : addMembers(set, source, snapshot);
  if (other !== undefined) set.fields.args = [other];
  return set;
}

/** A new object in which `over` wins. On Node 20 this is 15 times as fast as two spreads. */
export function mergeFields(under: JsonObject | undefined, over: JsonObject): JsonObject {
  return Object.assign({}, under, over);
}

function mergeOrigins(under: FieldSet, over: JsonObject, overOrigins: readonly Origin[] = []) {
  return under.origins?.filter(({ key }) => !Object.hasOwn(over, key)).concat(overOrigins);
}

export function mergeFieldSets(under: FieldSet | undefined, over: FieldSet): FieldSet {
  if (!under) return over;
  return {
    fields: mergeFields(under.fields, over.fields),
    origins: mergeOrigins(under, over.fields, over.origins) ?? over.origins,
  };
}

/** Adds bound fields below the record's own. */
export function addBoundFields(record: Draft, bound: FieldSet): Draft {
  if (bound.origins) {
    changeNotes(record, { origins: mergeOrigins(bound, record.fields, record[NOTES]?.origins) });
  }
  record.fields = mergeFields(bound.fields, record.fields);
  return record;
}

/** A copy of the record with a wrapper's own numbers added, replacing no field. */
export function withCounts(record: LogRecord, counts: JsonObject): LogRecord {
  const draft = draftOf(record);
  draft.fields = Object.assign({}, record.fields);
  for (const [name, count] of Object.entries(counts)) {
    draft.fields[fieldKey(name, draft.fields)] = count;
  }
  return draft;
}
