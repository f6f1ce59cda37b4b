import { callPlaceOf, freeKey, splitError } from "../../src/adapter-kit.js";
import type { JsonValue, LogRecord } from "../../src/contract.js";

const TAKEN: ReadonlySet<string> = new Set([
  "log.template",
  "exception.type",
  "exception.message",
  "exception.stacktrace",
  // The SDK drops an empty key.
  "",
]);

/** The newer SDKs take an object with a `constructor` key for an instance, and drop it. */
function hasMisleadingKey(value: JsonValue): boolean {
  if (typeof value !== "object" || !value) return false;
  const isMisleading = Object.hasOwn(value, "constructor") || Object.hasOwn(value, "__proto__");
  return isMisleading || Object.values(value).some(hasMisleadingKey);
}

/** The older ones drop `null`, an empty object, and a list that is not of one primitive type. */
function isKeptByEverySdk(value: JsonValue): boolean {
  if (typeof value !== "object") return true;
  if (!Array.isArray(value))
    return !!value && Object.keys(value).length > 0 && !hasMisleadingKey(value);
  const type = typeof value[0];
  return type !== "object" && value.every((item) => typeof item === type);
}

const toAttribute = (value: JsonValue) => (isKeptByEverySdk(value) ? value : JSON.stringify(value));

/** The attributes for the field that the option `caller` has added, unless the call has its own. */
function placeOf(record: LogRecord): Record<string, JsonValue> | undefined {
  const caller = callPlaceOf(record);
  const { fields } = record;
  if (!caller || "code.file.path" in fields || "code.line.number" in fields) return undefined;
  return { "code.file.path": caller.file, "code.line.number": Number(caller.line) };
}

/** A record's attributes. The SDK keeps only so many, so the template and the error come first. */
export function attributesOf(record: LogRecord): Record<string, JsonValue> {
  const { template, fields, errorData } = record;
  const attributes: Record<string, JsonValue> = { "log.template": template };
  if (errorData) {
    const { type, message, stack, details } = splitError(errorData);
    attributes["exception.type"] = type;
    attributes["exception.message"] = message;
    attributes["exception.stacktrace"] = stack;
    if (details) attributes.err = toAttribute(details);
  }
  for (const key in fields) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
    if (!Object.prototype.hasOwnProperty.call(fields, key)) continue;
    const name = TAKEN.has(key) ? freeKey(key, fields, TAKEN) : key;
    attributes[name] = toAttribute(fields[key] as JsonValue);
  }
  return Object.assign(attributes, placeOf(record));
}
