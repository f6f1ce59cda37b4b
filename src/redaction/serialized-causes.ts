// A user's serializer for errors hides something of the error, and may pass its causes on untouched.
// `serializeCauses` finds each cause in the result, and its original. It runs the serializer on that
// too, sees what is changed or left out, and makes the same change in the result.
import type { JsonObject, JsonValue } from "../contract.js";
import type { Shown } from "../record/change-values.js";
import { standInFor } from "../value/error-stand-in.js";
import { copyJson } from "../value/json-text.js";
import { isError, isErrorData, isJsonObject, isPlainObject, peek } from "../value/kinds.js";
import { limitText, MAX_DEPTH, TOO_DEEP } from "../value/limits.js";
import { ignoreRejection } from "../value/log-value.js";
import { sameData } from "../value/same-data.js";
import { Snapshot } from "../value/snapshot.js";
import { mapItems, withoutCopies } from "./causes.js";

/** What is shown of a cause, with what a serializer has changed or left out of it. Nothing is added. */
function changedAlike(shown: JsonObject, before: JsonObject, after: Shown): Shown {
  if (!isJsonObject(after)) return after;
  // The result may have the error one level down, as in `{ thrown: { … } }`.
  const isNested = !Object.keys(after).some((key) => Object.hasOwn(before, key));
  const inner = isNested && Object.values(after).find(isJsonObject);
  if (inner) return changedAlike(shown, before, inner);
  return mapItems(shown, (key, item) =>
    !Object.hasOwn(before, key) || sameData(before[key], after[key]) ? item : after[key],
  );
}

/** What is left of a cause that its serializer cannot read. */
const BARE_KEYS = ["type", "message", "stack", "cause"];

/**
 * The original that a part of a serializer's result stands for, if any: a member of the last object
 * in `path`. The serializer may have renamed it, as pino's own does with `errors`, fetched it from
 * further down, or added to its stack.
 */
function sourceIn(path: readonly unknown[], key: string, part: JsonValue): unknown {
  const owner = path.at(-1);
  if (!isErrorData(part)) return peek(owner, key) ?? (Array.isArray(part) && peek(owner, "errors"));
  const candidates = [peek(owner, key), peek(owner, "cause")];
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const deeper = peek(candidates.at(-1), "cause");
    if (deeper && !path.includes(deeper)) candidates.push(deeper);
  }
  return candidates.find((member) => {
    const stack = peek(member, "stack");
    return typeof stack === "string" ? part.stack.startsWith(limitText(stack)) : isError(member);
  });
}

/**
 * Runs an error's serializer on each of its causes and members that `result` still shows. The result
 * may have them as they were, or as the serializer has made them, so only what that hides is changed.
 */
export function serializeCauses(
  result: JsonValue,
  serializer: (error: unknown) => unknown,
  error: unknown,
): JsonValue {
  // Each has one set of limits for all the causes.
  const [given, made] = [new Snapshot(), new Snapshot()];

  /** `shown` is how the result has this cause. */
  function serialized(shown: JsonObject, cause: unknown): Shown {
    const before = given.copy(cause);
    if (!isJsonObject(before)) return before;
    try {
      // A copy, since the serializer may change what it gets, and was never meant for this one.
      const copy = copyJson(before);
      const after = ignoreRejection(serializer(isErrorData(copy) ? standInFor(copy, cause) : copy));
      if (after === undefined) return after;
      return withoutCopies(shown, changedAlike(shown, before, made.copy(after)));
    } catch {
      return mapItems(shown, (key, item) => (BARE_KEYS.includes(key) ? item : undefined));
    }
  }

  /** Finds the causes in a part of the result. `path` has the originals that lead to that part. */
  function inside(shown: JsonValue, path: readonly unknown[]): JsonValue {
    return mapItems(shown, (key, item) => {
      if (typeof item !== "object" || !item) return item;
      const source = sourceIn(path, key, item);
      if (!source) return inside(item, path);
      const isCause = isErrorData(item) || (key === "cause" && isPlainObject(source));
      if (!isCause || !isJsonObject(item)) return inside(item, [...path, source]);
      if (path.includes(source)) return "[Circular]";
      const cause = path.length > MAX_DEPTH ? TOO_DEEP : serialized(item, source);
      return cause && inside(cause, [...path, source]);
    });
  }

  const shown = inside(result, [error]);
  return shown === result ? result : new Snapshot().copy(shown);
}
