// Which of our methods the user's code has called, for the option `caller`. In a bundle no path tells
// our frames from the user's, so the stack is cut at that method.
import { currentNesting, type Nesting, shareNesting } from "./inner-calls.js";

/** The method that the user's code has called, or `null` for a record that the package writes itself. */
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

/** Whether an output is running. Until then, the outermost call sets no limit on inner ones. */
const isInOutput = ({ depth, innerCallsLeft }: Nesting) =>
  depth > 1 || (depth === 1 && innerCallsLeft !== Infinity);

/** The entry of the record that a bridge gets from an output, such as `factoryFor`'s. */
function passedOn({ entry }: Nesting): EntryMethod {
  // Bun would take the inner logger's method for the outer one, as they have one name.
  return "Bun" in globalThis ? null : (entry?.method ?? null);
}

/** A bridge's method, whose caller is the caller of the records that it makes. */
export function asEntry(action: (args: unknown[]) => void): (...args: unknown[]) => void {
  // Bun finds the frame by its name, so this one differs from that of a logger's method.
  return function bridged(...args) {
    const nesting = currentNesting();
    if (nesting.entry)
      enterBy(nesting, isInOutput(nesting) ? passedOn(nesting) : bridged, () => action(args));
    else action(args);
  };
}

/** Runs an action whose records are the package's own, and so have no caller. */
export function withoutEntry(action: () => void): void {
  enterBy(currentNesting(), null, action);
}
