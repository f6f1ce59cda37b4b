import type { JsonValue, Level, LogBackend } from "../contract.js";
import { Budget } from "../value/budget.js";
import { isError, isPlainObject, peek } from "../value/kinds.js";
import { limitText, SHORT_TEXT } from "../value/limits.js";
import type { Origin } from "../value/origin.js";
import { Snapshot } from "../value/snapshot.js";
import { type Call, sortCall } from "./call.js";
import type { Draft } from "./draft.js";
import { ORIGINS, setOrigins, type WithOrigins } from "./originals.js";
import { shortcutOf } from "./shortcut.js";
import { addSpares } from "./spares.js";
import { knownTemplate } from "./tagged-template.js";
import { fillTemplate, type Template } from "./template.js";

/**
 * Turns one call, in any of its forms, into plain data. It changes nothing that it is given.
 * `backend` may know a shortcut.
 */
export function createRecord(
  level: Level,
  logger: string,
  first: unknown,
  args: readonly unknown[],
  backend?: LogBackend,
): Draft {
  const record: Draft & Pick<WithOrigins, typeof ORIGINS> = {
    level,
    logger,
    time: Date.now(),
    template: "",
    message: "",
    fields: {},
    // Declared, so that a wrapper's copy adds no key: that is several times as fast.
    params: undefined,
    contextKeys: undefined,
    redactedKeys: undefined,
    [ORIGINS]: undefined,
  };
  if (typeof first === "string" && !args.length)
    record.template = record.message = limitText(first);
  else if (
    !(args.every(needsNoCopy) && fillFromPrimitives(record, knownTemplate(first), args)) &&
    !shortcutOf(backend)?.(record, first, args)
  ) {
    const snapshot = new Snapshot();
    fill(record, sortCall(first, args, snapshot), snapshot);
  }
  return record;
}

export function needsNoCopy(value: unknown): value is JsonValue {
  if (typeof value === "string") return value.length <= SHORT_TEXT && value.isWellFormed?.();
  return typeof value === "boolean" || Number.isFinite(value);
}

/** Most calls have a primitive for each anchor, and so nothing to sort, copy or rename. */
export function fillFromPrimitives(
  record: Draft,
  template: Template | undefined,
  params: readonly JsonValue[],
): boolean {
  if (!template?.keepsNames || template.keys.length !== params.length) return false;
  for (let index = 0; index < params.length; index++) {
    const key = template.keys[index];
    if (key) record.fields[key] = params[index] as JsonValue;
  }
  record.params = params;
  record.template = template.text;
  record.message = fillTemplate(template, params);
  return true;
}

/** Then one copy serves as both the field and the message's text. */
function isShownAsJson(value: unknown): boolean {
  return isPlainObject(value) && peek(value, "toString") === Object.prototype.toString;
}

function fill(record: Draft, call: Call, snapshot: Snapshot): void {
  const { template, values, spares, text, textFrom } = call;
  const { keys, names } = template;
  const { fields } = record;
  const origins: Origin[] = [];

  const error = call.error ?? values.find(isError) ?? spares.find(isError);
  if (error) {
    record.error = error;
    record.errorData = snapshot.error(error);
  }
  for (let index = 0; index < values.length; index++) {
    const key = keys[index];
    if (!key) continue;
    const value = values[index];
    const copy = needsNoCopy(value) ? value : snapshot.copy(value);
    fields[key] = copy;
    const name = names[index] as string;
    if (copy !== value || key !== name) origins.push({ key, name, value, copy });
  }
  if (spares.length || call.doubt) addSpares(record, call, snapshot, origins);
  if (origins.length) setOrigins(record, origins);

  snapshot.budget = new Budget();
  const params = values.map((value, index) => {
    const key = keys[index];
    return key && isShownAsJson(value) ? (fields[key] as JsonValue) : snapshot.copy(value, true);
  });
  record.params = params;
  if (text === undefined && !textFrom) {
    record.template = template.text;
    record.message = fillTemplate(template, params);
  } else record.template = record.message = limitText(text ?? takeText(record, origins, textFrom));
}

/** Takes the message out of the fields, or gives the error's own. */
function takeText({ fields, errorData }: Draft, origins: Origin[], name?: string): string {
  const origin = origins.find((each) => each.name === name);
  if (typeof origin?.copy !== "string" || name === "err")
    return errorData?.message || errorData?.type || "";
  delete fields[origin.key];
  return origin.copy;
}
