import type { JsonValue, Level } from "../contract.js";
import { Budget } from "../value/budget.js";
import { isError, isPlainObject, peek } from "../value/kinds.js";
import { limitText, SHORT_TEXT } from "../value/limits.js";
import type { Origin } from "../value/origin.js";
import { Snapshot } from "../value/snapshot.js";
import { type Call, sortCall } from "./call.js";
import type { Draft } from "./draft.js";
import { MEMBER_NAMES, needsMemberNames, type WithMemberNames } from "./member-names.js";
import { ORIGINS, type WithOrigins } from "./originals.js";
import { addSpares } from "./spares.js";
import { fillTemplate } from "./template.js";

/** Turns one call, in any of its forms, into plain data. It changes nothing that it is given. */
export function createRecord(
  level: Level,
  logger: string,
  first: unknown,
  args: readonly unknown[],
): Draft {
  const record: Draft & Pick<WithOrigins & WithMemberNames, typeof ORIGINS | typeof MEMBER_NAMES> =
    {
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
      [MEMBER_NAMES]: undefined,
    };
  if (typeof first === "string" && !args.length)
    record.template = record.message = limitText(first);
  else fill(record, first, args);
  return record;
}

function needsNoCopy(value: unknown): value is JsonValue {
  if (typeof value === "string") return value.length <= SHORT_TEXT && value.isWellFormed?.();
  return typeof value === "boolean" || Number.isFinite(value);
}

/** Then one copy serves as both the field and the message's text. */
function isShownAsJson(value: unknown): boolean {
  return isPlainObject(value) && peek(value, "toString") === Object.prototype.toString;
}

function fill(
  record: Draft & Pick<WithMemberNames, typeof MEMBER_NAMES>,
  first: unknown,
  args: readonly unknown[],
): void {
  const snapshot = new Snapshot();
  const call = sortCall(first, args, snapshot);
  const { template, values, spares } = call;
  const origins: Origin[] = [];
  const needsCopies = !values.every(needsNoCopy);

  const error =
    call.error ?? (needsCopies ? values.find(isError) : undefined) ?? spares.find(isError);
  if (error) {
    record.error = error;
    record.errorData = snapshot.error(error);
  }
  for (let index = 0; index < values.length; index++) {
    const key = template.keys[index];
    if (!key) continue;
    const value = values[index];
    const name = template.names[index] as string;
    const copy = needsCopies && !needsNoCopy(value) ? snapshot.copy(value) : (value as JsonValue);
    record.fields[key] = copy;
    if (copy !== value || key !== name) origins.push({ key, name, value, copy });
  }
  const hasSpares = spares.length || origins.length || call.doubt;
  const memberNames = hasSpares && addSpares(record, call, snapshot, origins);

  const params = needsCopies ? copyForMessage(call, record, snapshot) : (values as JsonValue[]);
  const text = call.textFrom ? takeText(record, origins, call.textFrom) : call.text;
  record.params = params;
  if (text !== undefined) record.template = record.message = limitText(text);
  else {
    record.template = template.text;
    record.message = fillTemplate(template, params);
  }
  if (memberNames && needsMemberNames(record)) record[MEMBER_NAMES] = memberNames;
}

/** The anchors' values as they read in the message, which has limits of its own. */
function copyForMessage(
  { template, values }: Call,
  record: Draft,
  snapshot: Snapshot,
): JsonValue[] {
  snapshot.budget = new Budget();
  return values.map((value, index) => {
    const key = template.keys[index];
    return key && isShownAsJson(value)
      ? (record.fields[key] as JsonValue)
      : snapshot.copy(value, true);
  });
}

/** Takes the message out of the fields, or gives the error's own. */
function takeText(record: Draft, origins: Origin[], name: string): string {
  const origin = origins.find((each) => each.name === name);
  if (typeof origin?.copy !== "string" || name === "err")
    return record.errorData?.message || record.errorData?.type || "";
  delete record.fields[origin.key];
  return origin.copy;
}
