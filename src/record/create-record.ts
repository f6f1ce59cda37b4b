import type { JsonValue, Level } from "../contract.js";
import { Budget } from "../value/budget.js";
import { isError, isPlainObject, peek } from "../value/kinds.js";
import { limitText, SHORT_TEXT } from "../value/limits.js";
import type { Origin } from "../value/origin.js";
import { Snapshot } from "../value/snapshot.js";
import { type Call, sortCall } from "./call.js";
import type { Draft } from "./draft.js";
import { ORIGINS, setOrigins, type WithOrigins } from "./originals.js";
import { addSpares } from "./spares.js";
import { fillTemplate } from "./template.js";

/** Turns one call, in any of its forms, into plain data. It changes nothing that it is given. */
export function createRecord(
  level: Level,
  logger: string,
  first: unknown,
  args: readonly unknown[],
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
  else {
    const snapshot = new Snapshot();
    fill(record, sortCall(first, args, snapshot), snapshot);
  }
  return record;
}

function needsNoCopy(value: unknown): boolean {
  if (typeof value === "string") return value.length <= SHORT_TEXT && value.isWellFormed?.();
  return typeof value === "boolean" || Number.isFinite(value);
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
  // As in most calls. The values are then their own copies, in the fields and in the message.
  const arePrimitives = template.keepsNames && values.every(needsNoCopy);

  const error = call.error ?? values.find(isError) ?? spares.find(isError);
  if (error) {
    record.error = error;
    record.errorData = snapshot.error(error);
  }
  for (let index = 0; index < values.length; index++) {
    const key = keys[index];
    if (!key) continue;
    const value = values[index];
    const copy = arePrimitives ? (value as JsonValue) : snapshot.copy(value);
    fields[key] = copy;
    if (!arePrimitives) origins.push({ key, name: names[index] as string, value, copy });
  }
  if (spares.length || call.doubt) addSpares(record, call, snapshot, origins);
  if (origins.length) setOrigins(record, origins);

  let params = values as readonly JsonValue[];
  if (!arePrimitives) {
    snapshot.budget = new Budget();
    params = values.map((value, index) => {
      const key = keys[index];
      return key && isShownAsJson(value) ? (fields[key] as JsonValue) : snapshot.copy(value, true);
    });
  }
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
