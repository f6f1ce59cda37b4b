import type { Draft } from "../record/draft.js";
import { addBoundFields, type FieldSet } from "../record/fields.js";

/** Adds a run's fields below the record's own, and notes which they are. */
export function addContext(draft: Draft, bound: FieldSet): Draft {
  const keys: string[] = [];
  for (const key in bound.fields) if (!Object.hasOwn(draft.fields, key)) keys.push(key);
  // A list that has grown has room to spare, which a backlog would keep. This one has none.
  draft.contextKeys = draft.contextKeys?.concat(keys) ?? keys.slice();
  return addBoundFields(draft, bound);
}
