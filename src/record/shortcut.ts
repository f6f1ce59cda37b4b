// An output of JSON lines needs no record of a usual call, only its JSON. So it offers a shortcut,
// which each of our wrappers passes on if it can tell beforehand what it would do to the record.
import type { JsonObject, Level, LogBackend } from "../contract.js";
import type { Screen } from "../value/json-walk.js";
import { peek } from "../value/kinds.js";
import type { Draft } from "./draft.js";
import type { FieldSet } from "./fields.js";
import type { JsonRecord } from "./json-record.js";
import type { Template } from "./template.js";

/** Tells whether redaction would leave each part of a call alone. */
export interface CallScreen extends Screen {
  /** For a message, or a text at an anchor. */
  passesText(text: string): boolean;
  /** Then no secret is in its own text, or reaches across the edge of an anchor. */
  passesTemplate(template: Template): boolean;
  passesFields(fields: JsonObject): boolean;
}

/** A call as it was made, with what the wrappers have added so far. */
export interface RawCall {
  readonly level: Level;
  readonly logger: string;
  readonly first: unknown;
  readonly args: readonly unknown[];
  /** The fields of `with` and of contexts. */
  bound: FieldSet | undefined;
  screen?: CallScreen;
}

/**
 * Gives `undefined` having read no value. Where a value that it has read turns out to need the
 * wrappers, it gives the record that `createRecord` would have.
 */
export type Shortcut = (call: RawCall) => JsonRecord | Draft | undefined;

export const SHORTCUT: unique symbol = /* @__PURE__ */ Symbol();

/** With the `log` that it is meant for, so that no wrapper or spy of a user's inherits it. */
export type Offer = [log: LogBackend["log"], shortcut: Shortcut | undefined];

export function shortcutOf(backend: LogBackend): Shortcut | undefined {
  const offer = peek(backend, SHORTCUT) as Offer | undefined;
  return offer?.[0] === backend.log ? offer?.[1] : undefined;
}

export function withShortcut(
  backend: LogBackend & { [SHORTCUT]?: Offer },
  shortcut: Shortcut | undefined,
): LogBackend {
  backend[SHORTCUT] = [backend.log, shortcut];
  return backend;
}
