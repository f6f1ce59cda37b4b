import type { JsonValue } from "../contract.js";
import { isError, isErrorData, isJsonObject, isPlainObject } from "../value/kinds.js";
import type { Origin } from "../value/origin.js";
import type { Snapshot } from "../value/snapshot.js";
import type { SortedArguments } from "./arguments.js";
import type { Draft } from "./draft.js";
import { addMembers } from "./fields.js";
import { setOrigins } from "./originals.js";
import { fieldKey } from "./reserved-keys.js";

/**
 * Adds the arguments that fill no anchor. A plain object adds its members, and anything else goes
 * into the list `args`. `origins` are those of the anchors, and become the record's. Returns the
 * members' names, if there is a plain object.
 */
export function addSpares(
  record: Draft,
  { spares, doubt }: Pick<SortedArguments, "spares" | "doubt">,
  snapshot: Snapshot,
  origins: Origin[],
): string[] | undefined {
  let memberNames: string[] | undefined;
  const listed: JsonValue[] = [];
  const originals: unknown[] = [];
  const firstOwn = origins.length;
  let next: string[] | number | undefined;
  for (const spare of spares) {
    const isPlain = isPlainObject(spare);
    const copy = isPlain
      ? addMembers(record.fields, origins, spare, snapshot)
      : snapshot.copy(spare);
    const names = isPlain && isJsonObject(copy) ? Object.keys(copy) : undefined;
    if (doubt && spare === doubt.next) next ??= names ?? listed.length;
    if (names) {
      memberNames = memberNames?.concat(names) ?? names;
      continue;
    }
    listed.push(copy);
    originals.push(spare);
  }
  if (listed.length) {
    const key = fieldKey("args", record.fields);
    record.fields[key] = listed;
    origins.push({ key, name: "args", value: originals, copy: listed });
  }
  if (doubt) record.doubt = { shift: doubt.shift, next: next ?? 0 };
  if (origins.length) {
    takeError(record, origins, snapshot, firstOwn);
    setOrigins(record, origins);
  }
  return memberNames;
}

/** An Error among the members is the record's if there is no other. Under `err` it stands only once. */
function takeError(
  record: Draft,
  origins: readonly Origin[],
  snapshot: Snapshot,
  start: number,
): void {
  let found: Origin | undefined;
  for (let index = start; index < origins.length; index++) {
    const origin = origins[index] as Origin;
    if (isError(origin.value) && (!found || origin.name === "err")) found = origin;
  }
  if (found) {
    record.error ??= found.value;
    record.errorData ??= isErrorData(found.copy)
      ? found.copy
      : snapshot.error(found.value as Error);
    if (found.name === "err" && record.error === found.value) delete record.fields[found.key];
  }
}
