// Which of our methods the user's code has called, for the option `caller`. In a bundle no path tells
// our frames from the user's, so the stack is cut at that method.
import { currentNesting, type Nesting, shareNesting } from "./inner-calls.js";

/** `null` for a record that the package writes itself. */
export type EntryMethod = object | null;

/** Until this is called, no method notes itself. */
export function startNotingEntries(): void {
  shareNesting().entry ??= { method: null, depth: -1 };
}

/** While `action` runs, `method` is the entry, unless a bridge further out has noted its own. */
export function enterBy(nesting: Nesting, method: EntryMethod, action: () => void): void {
  const outer = nesting.entry;
  if (outer && outer.depth !== nesting.depth) nesting.entry = { method, depth: nesting.depth };
  try {
    action();
  } finally {
    if (outer) nesting.entry = outer;
  }
}

/** A bridge's method, whose caller is the caller of the records that it makes. */
export function asEntry(action: (args: unknown[]) => void): (...args: unknown[]) => void {
  // Bun finds the frame by its name, so this one differs from that of a logger's method.
  return function bridged(...args) {
    const nesting = currentNesting();
    if (nesting.entry) enterBy(nesting, bridged, () => action(args));
    else action(args);
  };
}

/** For the package's own records, which have no caller. */
export function withoutEntry(action: () => void): void {
  enterBy(currentNesting(), null, action);
}
