// Applies what the user's logger hides where pino could not: under the name that the caller gave a
// field, on the original object, and in the message.
import type { JsonObject, JsonValue, LogRecord } from "../../src/contract.js";
import { type Draft, draftOf, notesOf } from "../../src/record/notes.js";
import { fillTemplate, parseTemplate } from "../../src/record/template.js";
import { redactorOf } from "../../src/redaction/redactor.js";
import { REDACTED } from "../../src/value/credentials.js";
import { headline } from "../../src/value/error-data.js";
import { standInFor } from "../../src/value/error-stand-in.js";
import { setKey } from "../../src/value/keys.js";
import { isErrorData, isJsonObject, peek } from "../../src/value/kinds.js";
import type { Origin } from "../../src/value/origin.js";
import { sameData } from "../../src/value/same-data.js";
import { runSerializer, type Serializer } from "./serializers.js";
import type { Censor } from "./view.js";

type Shown = JsonValue | undefined;

export interface Rules {
  readonly serializers: ReadonlyMap<string, Serializer>;
  readonly censor: Censor | undefined;
  readonly errorKey: string;
  readonly taken: ReadonlySet<string>;
}

export interface Hidden {
  /** For pino, whose `redact` still has to see each field under the key that is written. */
  readonly record: LogRecord;
  /** What the user's serializer made of the record's error, if there is one of each. */
  readonly error?: { readonly serialized: Shown };
}

function originOf(record: LogRecord, key: string): Origin | undefined {
  return notesOf(record)?.origins?.find((origin) => origin.key === key);
}

/** The original, unless a wrapper other than `withRedaction` has changed the field since. */
function originalOf(record: LogRecord, origin: Origin | undefined, value: JsonValue): unknown {
  if (!origin) return value;
  const expected =
    value === origin.copy ? value : (redactorOf(record)?.value(origin.copy) ?? origin.copy);
  return sameData(value, expected) ? origin.value : value;
}

function censored({ censor }: Rules, key: string, value: Shown): Shown {
  try {
    return censor && value !== undefined ? censor.apply(key, value) : value;
  } catch {
    return "[Threw: the censor]";
  }
}

function mapMembers(data: JsonValue, map: (key: string, value: JsonValue) => Shown): JsonValue {
  if (!isJsonObject(data)) return data;
  const mapped: JsonObject = {};
  for (const [key, value] of Object.entries(data)) {
    const shown = map(key, value);
    if (shown !== undefined) setKey(mapped, key, shown);
  }
  return mapped;
}

/** pino would have taken an instance for the fields, where the facade lists it under `args`. */
function hideSpares(record: LogRecord, spares: JsonValue[], originals: unknown, rules: Rules) {
  return spares.map((spare, index) =>
    mapMembers(spare, (key, value) => {
      const serializer = value === REDACTED ? undefined : rules.serializers.get(key);
      if (!serializer) return censored(rules, key, value);
      const original = peek(peek(originals, index), key) ?? value;
      return censored(rules, key, runSerializer(serializer, key, original, record));
    }),
  );
}

/** A field after its serializer, and after `redact` under each name that pino will not see. */
function hideField(record: LogRecord, key: string, value: JsonValue, rules: Rules): Shown {
  const origin = originOf(record, key);
  const name = origin?.name ?? key;
  const { serializers, taken } = rules;
  const serializer =
    serializers.get(name) ??
    serializers.get(taken.has(key) ? `${key}_` : key) ??
    (name === rules.errorKey ? serializers.get("err") : undefined);
  let shown: Shown = value;
  if (serializer && value !== REDACTED) {
    shown = runSerializer(serializer, name, originalOf(record, origin, value), record);
  } else if (name === "args" && Array.isArray(value)) {
    shown = hideSpares(record, value, originalOf(record, origin, value), rules);
  }
  if (name !== key) shown = censored(rules, name, shown);
  return taken.has(key) ? censored(rules, key, shown) : shown;
}

/** A field as it will be written. */
function finalValue(key: string, value: Shown, rules: Rules): Shown {
  return censored(rules, rules.taken.has(key) ? `${key}_` : key, value);
}

/** An error that was given as a field is also the record's, where it must show no more. */
function followErrorField(draft: Draft, record: LogRecord, rules: Rules): void {
  for (const { key, name, value } of notesOf(record)?.origins ?? []) {
    if (value !== record.error || name === rules.errorKey || !draft.errorData) continue;
    const isField = Object.hasOwn(record.fields, key) && name !== "err";
    const before = isField ? record.fields[key] : draft.errorData;
    const shown = isField
      ? finalValue(key, draft.fields[key], rules)
      : censored(rules, name, before);
    if (shown === before) continue;
    draft.errorData = isErrorData(shown) ? shown : undefined;
    draft.error = draft.errorData && standInFor(draft.errorData, record.error);
  }
}

/** An object at an anchor with no key is read as if it were the fields, as pino does with `%o`. */
function hideUnkeyed(param: JsonValue, record: LogRecord, draft: Draft, rules: Rules): JsonValue {
  if (Array.isArray(param)) {
    return param.map(
      (item, index) => censored(rules, `${index}`, hideUnkeyed(item, record, draft, rules)) ?? null,
    );
  }
  return mapMembers(param, (key, value) => {
    const isField = Object.hasOwn(record.fields, key) && sameData(record.fields[key], value);
    return isField ? finalValue(key, draft.fields[key], rules) : censored(rules, key, value);
  });
}

function inSentence(value: Shown): JsonValue {
  if (value === undefined) return REDACTED;
  return isErrorData(value) ? headline(value.type, value.message) : value;
}

/** Builds the message again if a value that filled an anchor is written otherwise. */
function hideInMessage(
  draft: Draft,
  record: LogRecord,
  rules: Rules,
  finalError: () => Shown,
): void {
  const { params = [], errorData } = record;
  const template = parseTemplate(params.length ? record.template : "");
  const shown = params.map((param, index) => {
    const key = template.keys[index];
    if (key && Object.hasOwn(record.fields, key)) {
      const value = finalValue(
        key,
        Object.hasOwn(draft.fields, key) ? draft.fields[key] : undefined,
        rules,
      );
      return sameData(value, record.fields[key]) ? param : inSentence(value);
    }
    if (errorData && param === inSentence(errorData)) return inSentence(finalError());
    const hidden = hideUnkeyed(param, record, draft, rules);
    return sameData(hidden, param) ? param : hidden;
  });
  if (shown.every((param, index) => param === params[index])) return;
  const message = fillTemplate(template, shown);
  draft.params = shown;
  draft.message = redactorOf(record)?.text(message) ?? message;
}

/** False for most records, which then need none of the above. */
export function isAffected(record: LogRecord, { serializers, censor, taken }: Rules): boolean {
  if (
    record.errorData ||
    notesOf(record)?.origins?.length ||
    record.params?.some((param) => typeof param === "object")
  )
    return true;
  for (const key in record.fields) {
    if (serializers.has(key) || censor?.covers(key) || taken.has(key)) return true;
  }
  return false;
}

export function hideAsPinoWould(record: LogRecord, rules: Rules): Hidden {
  const draft = draftOf(record);
  draft.fields = {};
  for (const [key, value] of Object.entries(record.fields)) {
    const shown = hideField(record, key, value, rules);
    if (shown !== undefined) draft.fields[key] = shown;
  }
  followErrorField(draft, record, rules);

  const { errorKey, serializers } = rules;
  const serializer = draft.errorData && (serializers.get(errorKey) ?? serializers.get("err"));
  const error = serializer && {
    serialized: runSerializer(serializer, errorKey, draft.error ?? draft.errorData, record),
  };
  const finalError = () => censored(rules, errorKey, error ? error.serialized : draft.errorData);
  hideInMessage(draft, record, rules, finalError);
  return { record: draft, error };
}

/** With `redact` applied throughout, for the report of a record that pino could not write. */
export function forReport({ record, error }: Hidden, rules: Rules): LogRecord {
  const draft = draftOf(record);
  draft.fields = {};
  for (const [key, value] of Object.entries(record.fields)) {
    draft.fields[key] = finalValue(key, value, rules) ?? (value === null ? null : REDACTED);
  }
  const shown = censored(rules, rules.errorKey, error ? error.serialized : record.errorData);
  draft.errorData = isErrorData(shown) ? shown : undefined;
  if (shown !== undefined && !draft.errorData) draft.fields.err = shown;
  if (censored(rules, "msg", record.message) !== record.message) draft.message = REDACTED;
  return draft;
}
