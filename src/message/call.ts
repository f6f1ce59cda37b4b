import type { Level } from "../contract.js";
import { isError, isPlainObject } from "../value/kinds.js";
import { limitText } from "../value/limits.js";
import { ignoreRejection } from "../value/log-value.js";
import { threwMarker } from "../value/show.js";
import { Snapshot } from "../value/snapshot.js";
import { sortArguments } from "./arguments.js";
import type { Draft } from "./notes.js";
import { fillFromArguments, fillFromPrimitives, needsNoCopy } from "./record.js";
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
    params: undefined,
  };
  if (typeof first !== "string") fromOtherForms(record, first, args);
  else if (args.length) fromTemplate(record, first, args);
  else record.template = record.message = limitText(first);
  return record;
}

/** `leading` stood before the template, as in pino's order, and fills no anchor. */
function fromTemplate(record: Draft, text: string, args: readonly unknown[], leading?: object) {
  const template = parseTemplate(text);
  const { names } = template;
  if (!leading && args.length === names.length && template.keepsNames && args.every(needsNoCopy)) {
    fillFromPrimitives(record, template, args);
    return;
  }
  const snapshot = new Snapshot();
  const given = args.map((arg) => snapshot.resolve(arg));
  let sorted = sortArguments(given, names);
  if (isError(leading)) {
    const spares = sorted.error ? [...sorted.spares, sorted.error] : sorted.spares;
    sorted = { ...sorted, error: leading, spares };
  }
  fillFromArguments(record, template, sorted, snapshot, isError(leading) ? undefined : leading);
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
    const sorted = { ...sortArguments(rest, []), values: [value] };
    const fields = isPlainObject(value) ? value : undefined;
    fillFromArguments(record, parseTemplate("{}"), sorted, new Snapshot(), fields);
  }
}
