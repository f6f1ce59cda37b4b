import type { Draft } from "../record/draft.js";
import { addBoundFields, type FieldSet } from "../record/fields.js";

/** Adds a run's fields below the record's own, and notes which they are. */
export function addContext(draft: Draft, bound: FieldSet): Draft {
  let added: string[] | undefined;
  for (const key in bound.fields) {
    if (Object.hasOwn(draft.fields, key)) continue;
    // A list that starts empty grows to seventeen places at once.
    if (added) added.push(key);
    else added = [key];
  }
  // An access record has them all already.
  if (!added && draft.contextKeys) return draft;
  draft.contextKeys = draft.contextKeys?.concat(added ?? []) ?? added;
  return addBoundFields(draft, bound);
}
