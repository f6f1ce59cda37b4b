// An output's rules are written for an error, since bare pino writes no property of a cause. We do
// write them, so each cause and member is put through the rules as if it were the error.
import type { JsonObject, JsonValue } from "../contract.js";
import type { Shown } from "../record/change-values.js";
import { CAUSE_KEYS, standInFor } from "../value/error-stand-in.js";
import { copyJson } from "../value/json-text.js";
import { isError, isErrorData, isJsonObject, isPlainObject, peek } from "../value/kinds.js";
import { limitText, MAX_DEPTH, TOO_DEEP } from "../value/limits.js";
import { ignoreRejection } from "../value/log-value.js";
import { sameData } from "../value/same-data.js";
import { Snapshot } from "../value/snapshot.js";

/** What an output leaves of a value that stands in one place. */
type Hide = (value: JsonValue) => Shown;

/** Maps the items of a list or an object, and gives the data itself if none changes. */
export function mapItems(data: JsonValue, map: (key: string, item: JsonValue) => Shown): JsonValue {
  if (typeof data !== "object" || !data) return data;
  const given = Object.entries(data);
  const mapped = given.map(([key, item]) => [key, map(key, item)] as const);
  if (mapped.every(([, item], index) => item === given[index]?.[1])) return data;
  if (Array.isArray(data)) return mapped.map(([, item]) => item ?? null);
  return Object.fromEntries(mapped.filter(([, item]) => item !== undefined)) as JsonValue;
}

/** Whether there is an error at any depth. It spares most fields the walk, which is slower. */
function holdsError(value: JsonValue): boolean {
  if (typeof value !== "object" || !value) return false;
  return isErrorData(value) || Object.values(value).some(holdsError);
}

/** The rule for what stands under this key, in a place that has the rule `hide`. */
const under =
  (hide: Hide, key: string): Hide =>
  (value) => {
    const owner = hide({ [key]: value });
    return isJsonObject(owner) && Object.hasOwn(owner, key) ? owner[key] : undefined;
  };

/**
 * A value with its causes hidden, and itself too if it is one. `outer` has the rules of the errors
 * that hold it. With `isCause`, it stands where a cause does.
 */
function walk(value: JsonValue, place: Hide, outer: readonly Hide[], isCause: boolean): Shown {
  if (typeof value !== "object" || !value) return value;
  const isList = Array.isArray(value);
  const countsAsError = isErrorData(value) || (isCause && !isList);
  const rules = countsAsError ? [...outer, place] : outer;
  const shown = mapItems(value, (key, item) =>
    walk(item, under(place, key), rules, isList ? isCause : countsAsError && CAUSE_KEYS.has(key)),
  );
  return countsAsError ? outer.reduce((left: Shown, hide) => left && hide(left), shown) : shown;
}

/**
 * Hides of the causes and members of each error in a value what `hide` would hide of that error.
 * With `standsForError`, the value is an error whatever a serializer has made of it.
 */
export const hideInCauses = (value: JsonValue, hide: Hide, standsForError = false): Shown =>
  standsForError || holdsError(value) ? walk(value, hide, [], standsForError) : value;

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

  function serialized(shown: JsonObject, cause: unknown): Shown {
    const before = given.copy(cause);
    if (!isJsonObject(before)) return before;
    try {
      // A copy, since the serializer may change what it gets, and was never meant for this one.
      const copy = copyJson(before);
      const after = ignoreRejection(serializer(isErrorData(copy) ? standInFor(copy, cause) : copy));
      return after === undefined ? after : changedAlike(shown, before, made.copy(after));
    } catch {
      return mapItems(shown, (key, item) => (BARE_KEYS.includes(key) ? item : undefined));
    }
  }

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
