// The fast path. An output of JSON lines needs no record of a usual call, only its JSON. So it offers
// a shortcut, which each of our wrappers passes on if it can tell beforehand what it would do to the
// record. `json-call.ts` then writes the call, and `value/plain-json.ts` its fields.
import type { JsonObject, Level, LogBackend } from "../contract.js";
import type { Screen } from "../value/plain-json.js";
import type { FieldSet } from "./fields.js";
import type { JsonRecord } from "./json-record.js";
import type { Template } from "./template.js";

/** Tells whether redaction may have to change a call. */
export interface CallScreen extends Screen {
  /** For a template whose anchors take the first of these values, which are primitives. */
  mayFillSecret(template: Template, values: readonly unknown[]): boolean;
  hidesAny(fields: JsonObject): boolean;
}

/** A call as it was made, with what the wrappers have added so far. */
export interface RawCall {
  readonly level: Level;
  readonly logger: string;
  readonly first: unknown;
  readonly args: readonly unknown[];
  /** The fields of `with` and of contexts, from the strongest. */
  bound: readonly FieldSet[];
  screen: CallScreen | undefined;
}

/** Gives `undefined` for a call that needs its record. */
export type Shortcut = (call: RawCall) => JsonRecord | undefined;

export const SHORTCUT: unique symbol = /* @__PURE__ */ Symbol();

/** With the `log` that it is meant for, so that no wrapper or spy of a user's inherits it. */
export type Offer = [log: LogBackend["log"], shortcut: Shortcut | undefined];

type Offering = LogBackend & { [SHORTCUT]?: Offer };

export function withShortcut(backend: Offering, shortcut: Shortcut | undefined): LogBackend {
  backend[SHORTCUT] = [backend.log, shortcut];
  return backend;
}

/** Never throws: the general path meets the same failure, and has a record to report with it. */
export function tryShortcut(backend: Offering, call: RawCall): JsonRecord | undefined {
  try {
    const offer = backend[SHORTCUT];
    return offer?.[0] === backend.log ? offer[1]?.(call) : undefined;
  } catch {
    return undefined;
  }
}

/** Adds fields below those that the call has so far. */
export function bindBelow(call: RawCall, set: FieldSet): void {
  const { bound } = call;
  if (bound.length === 0) call.bound = [set];
  // Spelt out for the usual two, as a spread is several times as slow.
  else if (bound.length === 1 && bound[0] !== set) call.bound = [bound[0] as FieldSet, set];
  else if (!bound.includes(set)) call.bound = [...bound, set];
}
