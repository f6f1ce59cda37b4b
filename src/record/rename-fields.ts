import type { JsonObject, JsonValue } from "../contract.js";
import { namerFor } from "../value/keys.js";

/** The fields with `_` appended to keys that the backend takes; the same object if it takes none. */
export function renameTaken(
  fields: Readonly<JsonObject>,
  taken: ReadonlySet<string>,
): Readonly<JsonObject> {
  for (const key in fields) if (taken.has(key)) return renamedCopy(fields, taken);
  return fields;
}

function renamedCopy(fields: Readonly<JsonObject>, taken: ReadonlySet<string>): JsonObject {
  const copy: JsonObject = {};
  const freeName = namerFor(fields, taken);
  for (const key of Object.keys(fields)) {
    const name = taken.has(key) ? freeName(key) : key;
    copy[name] = fields[key] as JsonValue;
  }
  return copy;
}
