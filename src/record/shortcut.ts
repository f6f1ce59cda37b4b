// An output of JSON lines needs no copy of a nested object, only its JSON. It offers a shortcut, and
// each of our wrappers that reads no nested value passes that on. Nobody else sees such a record.
import type { LogBackend } from "../contract.js";
import type { Screen } from "../value/json-walk.js";
import { peek } from "../value/kinds.js";
import type { Draft } from "./draft.js";

/** Fills in the record, or returns false having read no value. */
export type Shortcut = (
  record: Draft,
  first: unknown,
  args: readonly unknown[],
  screen?: Screen,
) => boolean;

const SHORTCUT: unique symbol = /* @__PURE__ */ Symbol();

/** With the `log` that it is meant for, so that no wrapper or spy of a user's inherits it. */
type Offer = [log: LogBackend["log"], shortcut: Shortcut | undefined];

export function shortcutOf(backend: LogBackend | undefined): Shortcut | undefined {
  const offer = peek(backend, SHORTCUT) as Offer | undefined;
  return offer?.[0] === backend?.log ? offer?.[1] : undefined;
}

export function withShortcut(
  backend: LogBackend & { [SHORTCUT]?: Offer },
  shortcut: Shortcut | undefined,
): LogBackend {
  backend[SHORTCUT] = [backend.log, shortcut];
  return backend;
}
