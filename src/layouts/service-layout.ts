import type { JsonObject, JsonValue, Layout, LogRecord } from "../contract.js";
import { renameTaken } from "../record/rename-fields.js";
import { callPlaceOf } from "../record/reserved-keys.js";
import { copyJson } from "../value/json-text.js";
import { type ErrorParts, splitError } from "./error-parts.js";
import { bytesOf, fitObject, sizeOf } from "./fit.js";

export interface Trace {
  traceId: string;
  spanId: string | undefined;
  isSampled: boolean | undefined;
}

/** How one log service reads a line. */
export interface Service {
  /** The service's own keys in their order. One that is `undefined` is left out, but still taken. */
  keys(record: LogRecord, error?: ErrorParts, trace?: Trace): Record<string, JsonValue | undefined>;
  /** Other keys to which it gives a meaning. */
  alsoTaken: readonly string[];
  maxBytes: number;
  /** Its keys for the place of the call. Fields of the user's that start with `prefix` stand instead. */
  place?: { prefix: string; keys(file: string, line: string): JsonObject };
  /** Changes the keys and types that the service would refuse. */
  fitFields?(fields: Readonly<JsonObject>): JsonObject;
  fitError?(details: JsonObject): JsonValue;
}

const hex = (value: JsonValue | undefined, digits: number) =>
  typeof value === "string" && value.length === digits && /^[\da-f]+$/.test(value)
    ? value
    : undefined;

/** Takes the fields of `withTraceIds` out. Anything else under those keys is the user's own. */
function takeTrace(given: Readonly<JsonObject>): [Readonly<JsonObject>, Trace?] {
  const traceId = hex(given.trace_id, 32);
  if (!traceId) return [given];
  const { trace_id: _, ...fields }: JsonObject = given;
  const spanId = hex(fields.span_id, 16);
  const flags = hex(fields.trace_flags, 2);
  if (spanId) delete fields.span_id;
  if (flags) delete fields.trace_flags;
  const isSampled = flags ? Number.parseInt(flags, 16) % 2 === 1 : undefined;
  return [fields, { traceId, spanId, isSampled }];
}

/** The service's keys for the field that the option `caller` has added. */
function placeKeys({ place }: Service, record: LogRecord): JsonObject | undefined {
  const caller = place && callPlaceOf(record);
  if (!caller || Object.keys(record.fields).some((key) => key.startsWith(place.prefix)))
    return undefined;
  return place.keys(caller.file, caller.line);
}

/** One line from two objects. In a single one, a field named like an integer would come first. */
function join(own: object, fields: object): string {
  const rest = JSON.stringify(fields).slice(1);
  return `${JSON.stringify(own).slice(0, -1)}${rest === "}" ? "" : ","}${rest}\n`;
}

/** The service's own keys, with the error, get half of the line or whatever the fields leave. */
function joinWithin(own: object, fields: Readonly<JsonObject>, maxBytes: number): string {
  const room = Math.max(maxBytes / 2, maxBytes - sizeOf(fields));
  const fitted = fitObject(copyJson(own), room);
  return join(fitted, fitObject(copyJson(fields), maxBytes - sizeOf(fitted)));
}

export function serviceLayout(service: Service): Layout {
  const { keys, alsoTaken, maxBytes, fitFields, fitError } = service;
  let taken: Set<string> | undefined;
  return (record) => {
    const [given, trace] = takeTrace(record.fields);
    const error = record.errorData && splitError(record.errorData);
    const own = keys(record, error, trace);
    taken ??= new Set([...Object.keys(own), ...alsoTaken]);
    Object.assign(own, placeKeys(service, record));
    own.err = error?.details && (fitError?.(error.details) ?? error.details);
    const renamed = renameTaken(given, taken);
    const fields = fitFields?.(renamed) ?? renamed;
    const line = join(own, fields);
    // A character takes at most three bytes.
    const fits = line.length * 3 <= maxBytes || bytesOf(line) <= maxBytes;
    return fits ? line : joinWithin(own, fields, maxBytes);
  };
}
