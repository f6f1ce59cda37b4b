// What `LogRecord` does not list, because it cannot be plain data: the caller's own objects,
// which a serializer of the user's needs in place of their copies.
import type { LogRecord } from "../contract.js";
import type { Origin } from "../value/origin.js";

/** A symbol survives `{ ...record }` and stays out of JSON. Registered, for both builds to share. */
export const ORIGINS: unique symbol = Symbol.for("ignite-logging.origins");

/** Behind a function, so that a backend which prints its records prints no original. */
export type WithOrigins = LogRecord & { [ORIGINS]?: () => readonly Origin[] };

export function originsOf(record: WithOrigins): readonly Origin[] {
  return record[ORIGINS]?.() ?? [];
}

// A function that is assigned straight to a property starts in V8's old generation, where it would
// keep each record's objects alive through several collections.
const giving = (origins: readonly Origin[]) => () => origins;

export function setOrigins(draft: WithOrigins, origins: readonly Origin[]): void {
  draft[ORIGINS] = giving(origins);
}

/** The name of the member that held the message, as in `info({ message })`. It may be a secret's. */
export function messageNameOf(record: LogRecord): string | undefined {
  const isTaken = ({ key, name }: Origin) =>
    /^(msg|message)$/.test(name) && !Object.hasOwn(record.fields, key);
  return originsOf(record).find(isTaken)?.name;
}
