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
  /** The member of the fields that holds such a message. `err` stands for the error's own message. */
  textFrom?: string;
}

const NO_TEMPLATE = /* @__PURE__ */ parseTemplate("");

/** Runs a supplier and any lazy arguments, and changes nothing that it is given. */
export function sortCall(first: unknown, args: readonly unknown[], snapshot: Snapshot): Call {
  if (typeof first === "string") return withText(first, args, snapshot);

  let value = first;
  let rest = args;
  try {
    if (typeof first === "function") value = ignoreRejection(first());
    else if (isTag(first)) {
      if (args.length) {
        const template = templateOf(first);
        const values = template.keys.length > args.length ? valuesOf(first, args) : args;
        return sorted(template, values, snapshot);
      }
      value = piecesOf(first).join("");
    }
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
    if (!call.textFrom) {
      call.template = parseTemplate("{}");
      call.values = [value];
    }
  }
  return call;
}

/** A text is no template without arguments, or if it holds JSON and they are fields and an error. */
function withText(text: string, args: readonly unknown[], snapshot: Snapshot): Call {
  if (args.length) {
    const template = parseTemplate(text);
    if (!(template.holdsJson && areFieldsAndError(args))) return sorted(template, args, snapshot);
  }
  const call = sorted(NO_TEMPLATE, args, snapshot);
  call.text = text;
  return call;
}

/** Whether the arguments are fields, an error, or one of each. */
function areFieldsAndError(args: readonly unknown[]): boolean {
  if (args.length === 1) return isPlainObject(args[0]) || isError(args[0]);
  return args.length === 2 && args.some(isPlainObject) && args.some(isError);
}

function sorted(template: Template, args: readonly unknown[], snapshot: Snapshot): Call {
  const resolved = args.some(isLazy) ? args.map((arg) => snapshot.resolve(arg)) : args;
  const call = sortArguments(resolved, template.names) as Call;
  call.template = template;
  return call;
}

/** `leading` stood before the message, and fills no anchor. */
function withLeading(leading: unknown, call: Call): Call {
  if (isError(leading)) {
    if (call.error) call.spares.push(call.error);
    call.error = leading;
  } else if (leading) call.spares.unshift(leading);
  return call;
}
