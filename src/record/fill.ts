import type { JsonValue } from "../contract.js";
import { Budget } from "../value/budget.js";
import { isError, isErrorData, isPlainObject, peek } from "../value/kinds.js";
import { MAX_TEXT, SHORT_TEXT } from "../value/limits.js";
import type { Origin } from "../value/origin.js";
import type { Snapshot } from "../value/snapshot.js";
import type { SortedArguments } from "./arguments.js";
import { addMembers, fieldKey } from "./fields.js";
import { type Draft, NOTES, Notes } from "./notes.js";
import { fillTemplate, type Template } from "./template.js";

type Primitive = string | number | boolean;

function needsNoCopy(value: unknown): value is Primitive {
  if (typeof value === "string") return value.length <= SHORT_TEXT && value.isWellFormed?.();
  return typeof value === "boolean" || Number.isFinite(value);
}

/** As in most calls: a primitive for each anchor, and nothing to copy or rename. */
export function arePrimitives(
  template: Template,
  values: readonly unknown[],
): values is Primitive[] {
  return values.length === template.keys.length && template.keepsNames && values.every(needsNoCopy);
}

export function fillFromPrimitives(
  record: Draft,
  template: Template,
  params: readonly Primitive[],
) {
  const { keys } = template;
  for (let i = 0; i < params.length; i++) {
    const key = keys[i];
    if (key) record.fields[key] = params[i] as Primitive;
  }
  const message = setMessage(record, template, params);
  const notes = new Notes();
  // One that was cut is no longer its parts.
  if (message.length <= MAX_TEXT) notes.message = message;
  notes.template = template;
  notes.params = params;
  record[NOTES] = notes;
  return notes;
}

/** Builds the record's error, fields and message. */
export function fillFromArguments(
  record: Draft,
  template: Template,
  { values, error, spares, doubt }: SortedArguments,
  snapshot: Snapshot,
): void {
  const { keys, names } = template;
  const { fields } = record;
  const origins: Origin[] = [];
  const attached = error ?? values.find(isError) ?? spares.find(isError);
  if (attached) {
    record.error = attached;
    record.errorData = snapshot.error(attached as object);
  }
  const isSimple = arePrimitives(template, values);
  const notes = isSimple ? fillFromPrimitives(record, template, values) : new Notes();
  if (!isSimple) {
    values.forEach((value, index) => {
      const key = keys[index];
      if (!key) return;
      const copy = snapshot.copy(value);
      fields[key] = copy;
      origins.push({ key, name: names[index] as string, value, copy });
    });
  }
  notes.origins = addSpares(record, spares, snapshot, origins);
  notes.doubt = doubt;
  record[NOTES] = notes;
  if (isSimple) return;

  snapshot.budget = new Budget();
  const params = values.map((value, index) => {
    const key = keys[index];
    return key && isShownAsJson(value) ? (fields[key] as JsonValue) : snapshot.copy(value, true);
  });
  setMessage(record, template, params);
}

/**
 * A plain object adds its members, and anything else goes into the list `args`. An Error among the
 * members is the record's if there is no other, and under `err` it then stands only once.
 */
export function addSpares(
  record: Draft,
  spares: readonly unknown[],
  snapshot: Snapshot,
  origins: Origin[],
): Origin[] {
  const { fields } = record;
  const listed: JsonValue[] = [];
  const originals: unknown[] = [];
  let next = origins.length;
  for (const spare of spares) {
    const other = isPlainObject(spare)
      ? addMembers({ fields, origins }, spare, snapshot)
      : snapshot.copy(spare);
    if (other === undefined) continue;
    listed.push(other);
    originals.push(spare);
  }
  if (listed.length) {
    const key = fieldKey("args", fields);
    fields[key] = listed;
    origins.push({ key, name: "args", value: originals, copy: listed });
  }

  let found: Origin | undefined;
  for (; next < origins.length; next++) {
    const origin = origins[next] as Origin;
    if (isError(origin.value) && (!found || origin.name === "err")) found = origin;
  }
  if (found) {
    const { key, name, value, copy } = found;
    record.error ??= value;
    record.errorData ??= isErrorData(copy) ? copy : snapshot.error(value as Error);
    if (name === "err" && record.error === value) delete fields[key];
  }
  return origins;
}

function setMessage(record: Draft, template: Template, params: readonly JsonValue[]): string {
  record.template = template.text;
  record.params = params;
  record.message = fillTemplate(template, params);
  return record.message;
}

/** Then one copy serves as both the field and the message's text. */
function isShownAsJson(value: unknown): boolean {
  return isPlainObject(value) && peek(value, "toString") === Object.prototype.toString;
}
