import type { Doubt } from "../contract.js";
import { isError, isPlainObject, peek } from "../value/kinds.js";

/** A call's arguments by their role. */
export interface SortedArguments {
  /** One for each anchor, or fewer. */
  values: readonly unknown[];
  error?: unknown;
  /** The rest, with the object of fields last. */
  spares: unknown[];
  /** As on a record, but `next` is still the argument itself. */
  doubt?: { shift: Doubt["shift"]; next: unknown };
}

const ERROR_KEY = /^(err|error|cause|reason|exception)$/;

const isNothing = (value: unknown) => value === null || value === undefined;

/** Some libraries throw plain objects. */
const looksThrown = (value: unknown) =>
  isPlainObject(value) && typeof peek(value, "message") === "string";

/**
 * Anchors are filled in order, and an argument is taken out only while there are more of them than
 * anchors. `names` has each anchor's key, if any. Nothing is changed.
 */
export function sortArguments(
  args: readonly unknown[],
  names: readonly (string | undefined)[],
): SortedArguments {
  const anchors = names.length;
  if (args.length <= anchors)
    return { values: args, error: undefined, spares: [], doubt: undefined };
  const first = args[0];
  let start = 0;
  let end = args.length;
  let error: unknown;
  let fields: unknown;

  const wantsError = isError(first) && ERROR_KEY.test(names[0] ?? "");
  const staysAtAnchor = wantsError && end === anchors + 1 && isPlainObject(args[end - 1]);
  if (isError(first) && !staysAtAnchor) error = args[start++];
  else if (isError(args[end - 1])) error = args[--end];

  if (end - start > anchors && isPlainObject(args[end - 1])) fields = args[--end];
  if (end - start > anchors && !error && isError(args[end - 1])) error = args[--end];

  const hasUnexplained = end - start > anchors;
  if (hasUnexplained && !error) {
    if (anchors && looksThrown(first)) error = args[start++];
    else if (isNothing(args[end - 1])) end--;
    else if (isNothing(first)) start++;
  }

  const spares = args.slice(start + anchors, end);
  if (fields) spares.push(fields);
  const isSure = start ? isError(first) && !wantsError : !hasUnexplained && !isNothing(first);
  return {
    values: args.slice(start, start + anchors),
    error,
    spares,
    doubt: anchors && !isSure ? { shift: start ? -1 : 1, next: args[anchors] } : undefined,
  };
}
