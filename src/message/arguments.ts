import { isError } from "../value/kinds.js";
import { threwMarker } from "../value/show.js";

/**
 * Removes from `args` the one in an error's place and returns it: with more arguments than
 * anchors, an Error in first place, else in last place, else a `null` or `undefined` there.
 */
export function takeSpareError(args: unknown[], anchors: number): Error | undefined {
  if (args.length <= anchors) return undefined;
  const first = args[0];
  const last = args[args.length - 1];
  if (isError(first)) return args.shift() as Error;
  if (args.length > 1 && isError(last)) return args.pop() as Error;
  if (first === null || first === undefined) args.shift();
  else if (last === null || last === undefined) args.pop();
  return undefined;
}

/** What a supplier gives. If it throws, a marker, and the thrown Error joins `args`. */
export function callSupplier(supplier: () => unknown, args: unknown[]): unknown {
  try {
    const result = supplier();
    // An async supplier is a mistake, but its rejection must not end the process.
    if (result instanceof Promise) result.catch(() => {});
    return result;
  } catch (thrown) {
    if (isError(thrown)) args.splice(isError(args[0]) ? 1 : 0, 0, thrown);
    return threwMarker(thrown);
  }
}
