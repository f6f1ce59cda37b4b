import type { JsonValue } from "../contract.js";
import { isError, isErrorData, isPlainObject } from "../value/kinds.js";
import { SHORT_TEXT } from "../value/limits.js";
import type { Snapshot } from "../value/snapshot.js";
import type { SortedArguments } from "./arguments.js";
import { addField, addMembers, type FieldSet, setField } from "./fields.js";
import { type Draft, NOTES, Notes, type Origin } from "./notes.js";
import { fillTemplate, type Template } from "./template.js";

type Primitive = string | number | boolean;

export function needsNoCopy(value: unknown): value is Primitive {
  if (typeof value === "string") return value.length <= SHORT_TEXT && value.isWellFormed?.();
  return typeof value === "boolean" || Number.isFinite(value);
}

/** The most common call: a primitive for each anchor, and nothing to sort, copy or rename. */
export function fillFromPrimitives(
  record: Draft,
  template: Template,
  values: readonly Primitive[],
) {
  const { keys } = template;
  for (let i = 0; i < values.length; i++) {
    const key = keys[i];
    if (key) record.fields[key] = values[i] as Primitive;
  }
  setMessage(record, template, values);
}

/** Builds the record's error, fields and message. `leading` is a spare that precedes the others. */
export function fillFromArguments(
  record: Draft,
  template: Template,
  { values, error, fields, spares, doubt }: SortedArguments,
  snapshot: Snapshot,
  leading?: object,
): void {
  const { keys, names } = template;
  const set: FieldSet = { fields: record.fields, origins: undefined };
  const attached = error ?? values.find(isError) ?? spares.find(isError);
  if (attached) {
    record.error = attached;
    record.errorData = snapshot.error(attached);
  }

  values.forEach((value, index) => {
    const key = keys[index];
    if (key) setField(set, key, names[index] as string, value, snapshot.copy(value));
  });

  const listed: JsonValue[] = [];
  const addSpare = (spare: unknown) => {
    const other = isPlainObject(spare) ? addMembers(set, spare, snapshot) : snapshot.copy(spare);
    if (other !== undefined) listed.push(other);
  };
  if (leading) addSpare(leading);
  const keysBefore = doubt && Object.keys(set.fields);
  for (const spare of spares) addSpare(spare);
  if (fields) addSpare(fields);
  const nextKeys = keysBefore && Object.keys(set.fields).filter((key) => !keysBefore.includes(key));
  const listKey = listed.length ? addField(set, "args", listed, listed) : undefined;
  if (set.origins) attachFromFields(record, set.origins, keys, snapshot);

  if (values.length) snapshot.renew();
  const params = values.map((value, index) => {
    const key = keys[index];
    return key && isShownAsJson(value)
      ? (set.fields[key] as JsonValue)
      : snapshot.copy(value, true);
  });
  const notes = setMessage(record, template, params);
  notes.origins = set.origins;
  if (doubt) {
    const wentToFields = isPlainObject(spares.length ? spares[0] : fields);
    notes.doubt = wentToFields
      ? { shift: doubt, nextKeys: nextKeys ?? [] }
      : { shift: doubt, nextKeys: [], nextList: listKey };
  }
}

function setMessage(record: Draft, template: Template, params: readonly JsonValue[]): Notes {
  const notes = new Notes();
  record.template = template.text;
  record.params = notes.params = params;
  record.message = notes.message = fillTemplate(template, params);
  record[NOTES] = notes;
  notes.template = template;
  return notes;
}

/** An Error among the fields is the record's if there is no other. Under `err` it stands once. */
function attachFromFields(
  record: Draft,
  origins: readonly Origin[],
  anchorKeys: Template["keys"],
  snapshot: Snapshot,
): void {
  let found: Origin | undefined;
  for (const origin of origins) {
    if (!isError(origin.value) || anchorKeys.includes(origin.key)) continue;
    if (!found || origin.name === "err") found = origin;
  }
  if (!found) return;
  const { key, name, value, copy } = found;
  if (!record.error) {
    record.error = value;
    record.errorData = isErrorData(copy) ? copy : snapshot.error(value as Error);
  }
  if (name === "err" && record.error === value) delete record.fields[key];
}

/** Then one copy serves as both the field and the message's text. */
function isShownAsJson(value: unknown): boolean {
  try {
    return isPlainObject(value) && value.toString === Object.prototype.toString;
  } catch {
    return false;
  }
}
