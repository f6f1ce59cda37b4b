import type { LogRecord } from "../contract.js";
import { type Draft, draftOf } from "../record/draft.js";
import { addBoundFields, type FieldSet } from "../record/fields.js";
import { redactorOf } from "../redaction/redactor.js";
import type { Run } from "./run.js";

/** Adds a run's fields below the record's own, and notes which they are. */
export function addContext(draft: Draft, bound: FieldSet): Draft {
  const keys: string[] = [];
  for (const key in bound.fields) if (!Object.hasOwn(draft.fields, key)) keys.push(key);
  // A list that has grown has room to spare, which a backlog would keep. This one has none.
  draft.contextKeys = draft.contextKeys?.concat(keys) ?? keys.slice();
  return addBoundFields(draft, bound);
}

/** A copy of the record with these fields too, hidden as the record's own were. */
export function withFieldsBelow(record: LogRecord, bound: FieldSet): LogRecord {
  const fields = redactorOf(record)?.members(bound.fields);
  return addContext(draftOf(record), fields ? { fields, origins: bound.origins } : bound);
}

export function addRun(record: LogRecord, run: Run | undefined): LogRecord {
  if (!run) return record;
  if (record.error && record.level === "error") run.root.lastError = record.error;
  return withFieldsBelow(record, run.all);
}
