import type { JsonObject, JsonValue, Level, LogRecord } from "../contract.js";
import { isError, isJsonObject, isPlainObject } from "../value/kinds.js";
import { limitText, SHORT_TEXT } from "../value/limits.js";
import { isPlainText, notePlainMessage } from "../value/plain-text.js";
import { Snapshot } from "../value/snapshot.js";
import { callSupplier, takeSpareError } from "./arguments.js";
import { addFields } from "./fields.js";
import { fillTemplate, parseTemplate } from "./template.js";

type Draft = { -readonly [Key in keyof LogRecord]: LogRecord[Key] } & { fields: JsonObject };

/** Turns one call into plain data. It takes `args` over, and changes nothing that they refer to. */
export function createRecord(level: Level, logger: string, first: unknown, args: unknown[]): Draft {
  const record: Draft = {
    level,
    logger,
    time: Date.now(),
    template: "",
    message: "",
    fields: {},
    params: undefined,
  };
  if (typeof first === "string") {
    if (args.length) fromTemplate(record, first, args);
    else record.template = record.message = limitText(first);
  } else if (typeof first === "function") {
    fromValue(record, callSupplier(first as () => unknown, args), args);
  } else if (first && typeof first === "object" && typeof args[0] === "string") {
    // pino's order: the object or error, then the message.
    fromTemplate(record, args.shift() as string, args, [first]);
  } else {
    fromValue(record, first, args);
  }
  return record;
}

/** A message that is not a template: a supplier's text, an error, or any other value. */
function fromValue(record: Draft, value: unknown, args: unknown[]): void {
  if (typeof value === "string") {
    fromTemplate(record, "", args);
    record.template = record.message = limitText(value);
  } else if (isError(value)) {
    fromTemplate(record, "", args, [value]);
    const data = record.errorData;
    record.template = record.message = data?.message || data?.type || "";
  } else {
    fromTemplate(record, "{}", [value], isPlainObject(value) ? [value, ...args] : args);
  }
}

/** `leftovers` are arguments that fill no anchor, whatever the template. */
function fromTemplate(record: Draft, text: string, args: unknown[], leftovers?: unknown[]): void {
  const template = parseTemplate(text);
  const { keys } = template;
  const error =
    (leftovers && takeSpareError(leftovers, 0)) ??
    takeSpareError(args, keys.length) ??
    args.find(isError);
  // Made on demand: most calls have only primitives.
  let forFields: Snapshot | undefined;
  let forMessage: Snapshot | undefined;
  if (error) {
    forFields = new Snapshot();
    record.error = error;
    record.errorData = forFields.error(error);
  }
  if (args.length > keys.length) {
    // With no anchors the array is handed over whole, which saves a tenth of making the record.
    const spare = keys.length ? args.splice(keys.length) : args;
    if (spare === args) args = [];
    leftovers = leftovers?.concat(spare) ?? spare;
  }
  let { isPlain } = template;

  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    const key = keys[i];
    if (needsNoCopy(arg)) {
      if (key) record.fields[key] = arg;
      continue;
    }
    isPlain = false;
    if (key) {
      forFields ??= new Snapshot();
      args[i] = record.fields[key] = forFields.copy(arg);
      if (isShownAsJson(arg)) continue;
    }
    forMessage ??= new Snapshot();
    args[i] = forMessage.copy(arg, true);
  }
  record.template = template.text;
  record.params = args as JsonValue[];
  record.message = fillTemplate(template, record.params);
  if (isPlain) notePlainMessage(record.message);
  if (leftovers?.length) addLeftovers(record.fields, leftovers, forFields ?? new Snapshot());
}

function needsNoCopy(value: unknown): value is string | number | boolean {
  if (typeof value === "string") return value.length <= SHORT_TEXT && isPlainText(value);
  return typeof value === "boolean" || Number.isFinite(value);
}

/** Then one copy serves as both the field and the message's text. */
function isShownAsJson(value: unknown): boolean {
  try {
    return isPlainObject(value) && value.toString === Object.prototype.toString;
  } catch {
    return false;
  }
}

function addLeftovers(fields: JsonObject, leftovers: unknown[], snapshot: Snapshot): void {
  const args: JsonValue[] = [];
  for (const leftover of leftovers) {
    const data = snapshot.copy(leftover);
    if (isJsonObject(data) && isPlainObject(leftover)) addFields(fields, data);
    else args.push(data);
  }
  if (args.length) addFields(fields, { args });
}
