// An output's rules are written for an error, since bare pino writes no property of a cause. We do
// write them, so each cause and member is put through the rules as if it were the error.
import type { JsonValue } from "../contract.js";
import type { Shown } from "../record/change-values.js";
import { isErrorData, isJsonObject } from "../value/kinds.js";

/** What an output leaves of a value that stands in one place. */
type Hide = (value: JsonValue) => Shown;

/** The keys of an error under which even a plain object is a cause or a member. */
const CAUSE_KEYS = ["cause", "errors", "error", "suppressed"];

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
  const isError = isErrorData(value) || (isCause && !isList);
  const rules = isError ? [...outer, place] : outer;
  const shown = mapItems(value, (key, item) =>
    walk(item, under(place, key), rules, isList ? isCause : isError && CAUSE_KEYS.includes(key)),
  );
  return isError ? outer.reduce((left: Shown, hide) => left && hide(left), shown) : shown;
}

/**
 * Hides of the causes and members of each error in a value what `hide` would hide of that error.
 * With `isError`, the value is an error whatever a serializer has made of it.
 */
export const hideInCauses = (value: JsonValue, hide: Hide, isError = false): Shown =>
  isError || holdsError(value) ? walk(value, hide, [], isError) : value;
