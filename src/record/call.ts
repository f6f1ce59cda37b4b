// Every form of a call is told apart here. `sortArguments` then gives each argument its role.
import { isError, isPlainObject, peek } from "../value/kinds.js";
import { ignoreRejection, isLazy } from "../value/log-value.js";
import { threwMarker } from "../value/show.js";
import type { Snapshot } from "../value/snapshot.js";
import { type SortedArguments, sortArguments } from "./arguments.js";
import { isTag, piecesOf, templateOf, valuesOf } from "./tagged-template.js";
import { parseTemplate, type Template } from "./template.js";

export interface Call extends SortedArguments {
  template: Template;
  /** A message that is no template. */
  text?: string;
  /** Or the member of the fields that holds it. `err` stands for the error's own message. */
  textFrom?: string;
}

const NO_TEMPLATE = /* @__PURE__ */ parseTemplate("");

/** Runs a supplier and any lazy arguments, and changes nothing that it is given. */
export function sortCall(first: unknown, args: readonly unknown[], snapshot: Snapshot): Call {
  if (typeof first === "string") return withText(first, args, snapshot);

  let value = first;
  let rest = args;
  try {
    if (isTag(first)) {
      if (!args.length) return withText(piecesOf(first).join(""), args, snapshot);
      const template = templateOf(first);
      return sorted(
        template,
        template.keys.length > args.length ? valuesOf(first, args) : args,
        snapshot,
      );
    }
    if (typeof first === "function") value = ignoreRejection(first());
  } catch (thrown) {
    value = threwMarker(thrown);
    if (isError(thrown)) rest = isError(args[0]) ? [...args, thrown] : [thrown, ...args];
  }
  // pino's order, whose first argument may be a callback's missing error.
  if ((typeof first === "object" || first === undefined) && typeof args[0] === "string")
    return withLeading(first, withText(args[0], args.slice(1), snapshot));

  const call = sorted(NO_TEMPLATE, rest, snapshot);
  if (typeof value === "string") call.text = value;
  else if (isError(value)) withLeading(value, call).textFrom = "err";
  else {
    if (isPlainObject(value)) {
      withLeading(value, call).textFrom =
        ["msg", "message"].find((key) => typeof peek(value, key) === "string") ??
        (isError(peek(value, "err")) ? "err" : undefined);
    }
    // Any other value is shown as the message.
    if (!call.textFrom) Object.assign(call, { template: parseTemplate("{}"), values: [value] });
  }
  return call;
}

/** A text is no template without arguments, or if it holds JSON and they are fields and an error. */
function withText(text: string, args: readonly unknown[], snapshot: Snapshot): Call {
  const template = args.length ? parseTemplate(text) : undefined;
  const isAsItIs =
    !template ||
    (template.holdsJson && +args.some(isPlainObject) + +args.some(isError) === args.length);
  const call = sorted(isAsItIs ? NO_TEMPLATE : template, args, snapshot);
  if (isAsItIs) call.text = text;
  return call;
}

function sorted(template: Template, args: readonly unknown[], snapshot: Snapshot): Call {
  const resolved = args.some(isLazy) ? args.map((arg) => snapshot.resolve(arg)) : args;
  const { values, error, spares, doubt } = sortArguments(resolved, template.names);
  return { template, values, error, spares, doubt, text: undefined, textFrom: undefined };
}

/** `leading` stood before the message, and fills no anchor. */
function withLeading(leading: unknown, call: Call): Call {
  if (isError(leading)) {
    if (call.error) call.spares.push(call.error);
    call.error = leading;
  } else if (leading) call.spares.unshift(leading);
  return call;
}
