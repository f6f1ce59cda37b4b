// Every form of a call is told apart here. `sortArguments` then gives each argument its role.
import { isError, isPlainObject } from "../value/kinds.js";
import { ignoreRejection, isLazy } from "../value/log-value.js";
import { threwMarker } from "../value/show.js";
import type { Snapshot } from "../value/snapshot.js";
import { type SortedArguments, sortArguments } from "./arguments.js";
import { parseTemplate, type Template } from "./template.js";

export interface Call {
  template: Template;
  sorted: SortedArguments;
  /** A message that is no template, or `null` for the error's own. */
  text?: string | null;
}

/** Runs a supplier and any lazy arguments, and changes nothing that it is given. */
export function sortCall(first: unknown, args: readonly unknown[], snapshot: Snapshot): Call {
  if (typeof first === "string") return withTemplate(first, args, snapshot);
  // pino's order.
  if (first && typeof first === "object" && typeof args[0] === "string")
    return withTemplate(args[0], args.slice(1), snapshot, first);

  let value = first;
  let rest = args;
  try {
    if (typeof first === "function") value = ignoreRejection(first());
  } catch (thrown) {
    value = threwMarker(thrown);
    if (isError(thrown)) rest = isError(args[0]) ? [...args, thrown] : [thrown, ...args];
  }
  if (typeof value === "string") return withTemplate("", rest, snapshot, undefined, value);
  if (isError(value)) return withTemplate("", rest, snapshot, value, null);

  // Any other value is shown as the message.
  const sorted = sortArguments(rest, []);
  sorted.values = [value];
  if (isPlainObject(value)) sorted.spares.unshift(value);
  return { template: parseTemplate("{}"), sorted, text: undefined };
}

/** `leading` stood before the template, and fills no anchor. */
function withTemplate(
  source: string,
  args: readonly unknown[],
  snapshot: Snapshot,
  leading?: object,
  text?: string | null,
): Call {
  const template = parseTemplate(source);
  const sorted = sortArguments(
    args.some(isLazy) ? args.map((arg) => snapshot.resolve(arg)) : args,
    template.names,
  );
  if (isError(leading)) {
    if (sorted.error) sorted.spares.push(sorted.error);
    sorted.error = leading;
  } else if (leading) sorted.spares.unshift(leading);
  return { template, sorted, text };
}
