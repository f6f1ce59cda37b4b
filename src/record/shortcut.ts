// An output of JSON lines needs no copy of a nested object, only its JSON. It offers a shortcut, and
// each of our wrappers that reads no nested value passes that on. Nobody else sees such a record.
import type { LogBackend } from "../contract.js";
import type { Screen } from "../value/json-walk.js";
import type { Draft } from "./draft.js";

/** Fills in the record, or returns false having read no value. */
export type Shortcut = (
  record: Draft,
  first: unknown,
  args: readonly unknown[],
  screen?: Screen,
) => boolean;

/** By the very `log` function, so that no wrapper or spy of a user's inherits one. */
const shortcuts = /* @__PURE__ */ new WeakMap<object, Shortcut | undefined>();

export const shortcutOf = (backend: LogBackend | undefined) =>
  shortcuts.get(backend?.log as object);

export function withShortcut(backend: LogBackend, shortcut: Shortcut | undefined): LogBackend {
  shortcuts.set(backend.log, shortcut);
  return backend;
}
