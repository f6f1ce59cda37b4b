import type { Level } from "../contract.js";
import { isError, isPlainObject } from "../value/kinds.js";
import { limitText } from "../value/limits.js";
import { ignoreRejection, isLazy } from "../value/log-value.js";
import { threwMarker } from "../value/show.js";
import { Snapshot } from "../value/snapshot.js";
import { sortArguments } from "./arguments.js";
import { addSpares, arePrimitives, fillFromArguments, fillFromPrimitives } from "./fill.js";
import { type Draft, NOTES } from "./notes.js";
import { parseTemplate } from "./template.js";

/** Turns one call, in any of its forms, into plain data. It changes nothing that it is given. */
export function createRecord(
  level: Level,
  logger: string,
  first: unknown,
  args: readonly unknown[],
): Draft {
  const record: Draft = {
    level,
    logger,
    time: Date.now(),
    template: "",
    message: "",
    fields: {},
    // Declared, so that a wrapper's copy adds no key: that is several times as fast.
    params: undefined,
    redactedKeys: undefined,
    [NOTES]: undefined,
  };
  if (typeof first !== "string") fromOtherForms(record, first, args);
  else if (args.length) fromTemplate(record, first, args);
  else record.template = record.message = limitText(first);
  return record;
}

/** `leading` stood before the template, as in pino's order, and fills no anchor. */
function fromTemplate(record: Draft, text: string, args: readonly unknown[], leading?: object) {
  const template = parseTemplate(text);
  // Most calls have primitives and at most an object of fields, and need no sorting.
  const fields = args[template.keys.length];
  const values = isPlainObject(fields) && !isLazy(fields) ? args.slice(0, -1) : args;
  if (!leading && arePrimitives(template, values)) {
    const notes = fillFromPrimitives(record, template, values);
    if (fields) notes.origins = addSpares(record, [fields], new Snapshot(), []);
    return;
  }
  const snapshot = new Snapshot();
  const sorted = sortArguments(
    args.map((arg) => snapshot.resolve(arg)),
    template.names,
  );
  if (isError(leading)) {
    if (sorted.error) sorted.spares.push(sorted.error);
    sorted.error = leading;
  } else if (leading) sorted.spares.unshift(leading);
  fillFromArguments(record, template, sorted, snapshot);
}

function fromOtherForms(record: Draft, first: unknown, args: readonly unknown[]): void {
  if (first && typeof first === "object" && typeof args[0] === "string") {
    fromTemplate(record, args[0], args.slice(1), first);
    return;
  }
  let value = first;
  let rest = args;
  try {
    if (typeof first === "function") value = ignoreRejection(first());
  } catch (thrown) {
    value = threwMarker(thrown);
    if (isError(thrown)) rest = isError(args[0]) ? [...args, thrown] : [thrown, ...args];
  }
  // None of these is a template.
  if (typeof value === "string") {
    fromTemplate(record, "", rest);
    record.template = record.message = limitText(value);
  } else if (isError(value)) {
    fromTemplate(record, "", rest, value);
    const data = record.errorData;
    record.template = record.message = data?.message || data?.type || "";
  } else {
    const sorted = sortArguments(rest, []);
    sorted.values = [value];
    if (isPlainObject(value)) sorted.spares.unshift(value);
    fillFromArguments(record, parseTemplate("{}"), sorted, new Snapshot());
  }
}
