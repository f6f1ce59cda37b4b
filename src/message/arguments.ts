import { isError, isPlainObject } from "../value/kinds.js";

/** A call's arguments by their role. */
export interface SortedArguments {
  /** One for each anchor, or fewer. */
  readonly values: readonly unknown[];
  readonly error?: object;
  readonly fields?: object;
  readonly spares: readonly unknown[];
  /**
   * Set if the first argument may or may not be a caught value: 1 if each anchor's value could be
   * the argument after the one that it got, and -1 if it could be the one before.
   */
  readonly doubt?: 1 | -1;
}

const ERROR_KEY = /^(err|error|cause|reason|exception)$/;

const isNothing = (value: unknown) => value === null || value === undefined;

/** Some libraries throw plain objects. */
function looksThrown(value: unknown): boolean {
  try {
    return isPlainObject(value) && typeof value.message === "string";
  } catch {
    return false;
  }
}

/**
 * Anchors are filled in order, and an argument is taken out only while there are more of them than
 * anchors. `names` has each anchor's key, if any. Nothing is changed.
 */
export function sortArguments(
  args: readonly unknown[],
  names: readonly (string | undefined)[],
): SortedArguments {
  const anchors = names.length;
  if (args.length <= anchors) return { values: args, spares: [] };
  const first = args[0];
  let start = 0;
  let end = args.length;
  const hasExtra = () => end - start > anchors;
  const last = () => args[end - 1];
  let error: unknown;
  let fields: unknown;

  const wantsError = isError(first) && ERROR_KEY.test(names[0] ?? "");
  const staysAtAnchor = wantsError && end === anchors + 1 && isPlainObject(last());
  if (isError(first) && !staysAtAnchor) error = args[start++];
  else if (isError(last())) error = args[--end];

  if (hasExtra() && isPlainObject(last())) fields = args[--end];
  if (hasExtra() && !error && isError(last())) error = args[--end];

  const hadUnexplained = hasExtra();
  if (hadUnexplained && !error) {
    if (anchors && looksThrown(first)) error = args[start++];
    else if (isNothing(last())) end--;
    else if (isNothing(first)) start++;
  }

  const isSure = start ? isError(first) && !wantsError : !hadUnexplained && !isNothing(first);
  return {
    values: args.slice(start, start + anchors),
    error: error as object | undefined,
    fields: fields as object | undefined,
    spares: args.slice(start + anchors, end),
    doubt: isSure || !anchors ? undefined : start ? -1 : 1,
  };
}
