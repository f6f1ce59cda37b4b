// An output's rules are written for the error itself, as in pino's `redact: ["err.config"]`, since bare
// pino writes no property of a cause. We do write them. So each cause, and each member of an
// AggregateError, is put through the rules as if it were the error.
//
// This file does that for the censor, and `serialized-causes.ts` for a serializer.
import type { JsonValue } from "../contract.js";
import type { Shown } from "../record/change-values.js";
import { REDACTED } from "../value/credentials.js";
import { CAUSE_KEYS } from "../value/error-stand-in.js";
import { isErrorData, isJsonObject } from "../value/kinds.js";
import { sameData } from "../value/same-data.js";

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
 * A cause may have a member twice, as an axios error has `config` and `response.config`. So an object
 * deeper in it goes too, if a rule has changed the member of the same name.
 */
export function withoutCopies(given: JsonValue, shown: Shown): Shown {
  if (shown === given || !isJsonObject(given) || !isJsonObject(shown)) return shown;
  const isChanged = (key: string) =>
    Object.hasOwn(given, key) && isJsonObject(given[key]) && !sameData(given[key], shown[key]);
  // An error among the members has been through the rules by itself.
  const hideBelow = (value: JsonValue): JsonValue =>
    isErrorData(value)
      ? value
      : mapItems(value, (key, item) =>
          isJsonObject(item) && isChanged(key) ? REDACTED : hideBelow(item),
        );
  return mapItems(shown, (_key, member) => hideBelow(member));
}

/**
 * Walks down a value, and hides of each cause on the way back up.
 *
 * - `place` is the rule for this very place in the value.
 * - `outer` has the rules of the errors that hold it. They apply to a cause as if it stood there.
 * - `isCause` tells that it stands under a key such as `cause`, where any object counts as an error.
 */
function walk(value: JsonValue, place: Hide, outer: readonly Hide[], isCause: boolean): Shown {
  if (typeof value !== "object" || !value) return value;
  const isList = Array.isArray(value);
  const countsAsError = isErrorData(value) || (isCause && !isList);
  const rules = countsAsError ? [...outer, place] : outer;
  const shown = mapItems(value, (key, item) =>
    walk(item, under(place, key), rules, isList ? isCause : countsAsError && CAUSE_KEYS.has(key)),
  );
  if (!countsAsError) return shown;
  return withoutCopies(
    shown,
    outer.reduce((left: Shown, hide) => left && hide(left), shown),
  );
}

/**
 * Hides of the causes and members of each error in a value what `hide` would hide of that error.
 * With `standsForError`, the value is an error whatever a serializer has made of it.
 */
export const hideInCauses = (value: JsonValue, hide: Hide, standsForError = false): Shown =>
  standsForError || holdsError(value) ? walk(value, hide, [], standsForError) : value;
