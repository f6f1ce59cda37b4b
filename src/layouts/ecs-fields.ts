// Elasticsearch refuses a whole record for one key whose type is not the one that it has mapped.
import type { JsonObject, JsonValue } from "../contract.js";
import { namerFor, setKey } from "../value/keys.js";
import { isJsonObject } from "../value/kinds.js";
import { show } from "../value/show.js";

/** The top-level names that ECS defines as objects. */
const OBJECTS = /* @__PURE__ */ (() =>
  new Set(
    `agent client cloud container data_stream destination device dll dns ecs email entity error event
    faas file gen_ai group host http labels log network observer orchestrator organization package
    process registry related rule server service source span threat tls trace transaction url user
    user_agent volume vulnerability`.split(/\s+/),
  ))();

/** Keys that hold no object, so that no dotted key can go on from them. */
const LEAF =
  /^(@timestamp|message|tags|args|thrown|ecs\.version|log\.(level|logger)|service\.name|error\.(type|message|stack_trace)|(trace|span)\.id)\./;

/** The index's own fields. */
const METADATA =
  /^_(id|index|source|version|routing|seq_no|primary_term|type|field_names|ignored|nested_path|doc_count|data_stream_timestamp|tier)$/;

/** An index takes objects up to this depth. */
const MAX_PATH_PARTS = 20;

/** Where an error leads to others. Anything can be thrown, so these have any type. */
const LINKS = ["cause", "errors", "error", "suppressed"];

const itemsOf = (value: JsonValue): JsonValue[] =>
  Array.isArray(value) ? value.flatMap(itemsOf) : value === null ? [] : [value];

/** Whether two of a list's items, or their members of the same name, differ in type. */
function hasMixedTypes(items: readonly JsonValue[]): boolean {
  if (items.length < 2) return false;
  if (items.some((item) => typeof item !== typeof items[0])) return true;
  const byKey = new Map<string, JsonValue[]>();
  for (const [key, member] of items.filter(isJsonObject).flatMap((item) => Object.entries(item))) {
    if (!byKey.get(key)?.push(member)) byKey.set(key, [member]);
  }
  return [...byKey.values()].some((members) => hasMixedTypes(itemsOf(members)));
}

const asText = (value: JsonValue) => (Array.isArray(value) ? value.map(show) : show(value));

/** A dotted key is a path. Each of its parts needs a name, and each but the last must be an object. */
function isBadPath(key: string, owner: Readonly<JsonObject>): boolean {
  const parts = key.split(".", MAX_PATH_PARTS + 1);
  if (parts.length > MAX_PATH_PARTS) return true;
  return parts.some((part, index) => {
    const start = parts.slice(0, index).join(".");
    return (
      !part.trim() || (index > 0 && Object.hasOwn(owner, start) && !isJsonObject(owner[start]))
    );
  });
}

function fitValue(value: JsonValue): JsonValue {
  if (Array.isArray(value)) return value.map(fitValue);
  return isJsonObject(value) ? fitMembers(value) : value;
}

function fitMembers(object: Readonly<JsonObject>, isTop = false): JsonObject {
  const fitted: JsonObject = {};
  const freeName = namerFor(object);
  for (const [key, given] of Object.entries(object)) {
    const items = itemsOf(given);
    const types = new Set(items.map((item) => typeof item));
    const isAnyType = isTop && (key === "args" || key === "thrown");
    const isMixed = !isAnyType && hasMixedTypes(items);
    const isMisplaced =
      isTop && (types.has("object") ? key === "tags" : types.size > 0 && OBJECTS.has(key));
    let name = key;
    if (isBadPath(key, object) || (isTop && LEAF.test(key))) name = key.replace(/[.\s]|^$/g, "_");
    else if (isMixed || isMisplaced || (isTop && METADATA.test(key))) name += "_";
    if (name !== key) name = freeName(name);
    setKey(fitted, name, isMixed || isAnyType ? asText(given) : fitValue(given));
  }
  return fitted;
}

/** Renames what ECS or the rest of the record gives another type. */
export const fitFields = (fields: Readonly<JsonObject>): JsonObject => fitMembers(fields, true);

function asError(value: JsonValue): JsonValue {
  if (Array.isArray(value)) return value.map(asError);
  if (!isJsonObject(value)) return value === null ? value : { message: show(value) };
  const error = { ...value };
  for (const [key, item] of Object.entries(value)) {
    if (LINKS.includes(key)) error[key] = asError(item);
    else if (item !== null && /^(type|message|code)$/.test(key)) error[key] = show(item);
  }
  return error;
}

/** An error's data in which a cause is always an object, and a code always text. */
export const fitError = (details: JsonObject): JsonValue => fitValue(asError(details));
