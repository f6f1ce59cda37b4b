// The work that an exit or a crash would cut off. Only what has the option `warnAfterMs` is here.
import { nodeProcess, processWide } from "../runtime.js";

/** Every copy of the package calls this, so its shape never changes. */
export interface OpenWork {
  /** Writes that the work was cut off, and takes it out of the set. Never throws. */
  cutOff(): void;
}

const shared = /* @__PURE__ */ processWide<Set<OpenWork>>("openWork");

/** The first call listens for the exit. `undefined` where there is no process to exit. */
export function openWork(): Set<OpenWork> | undefined {
  const process = nodeProcess();
  return (
    process &&
    shared.findOr(() => {
      const all = new Set<OpenWork>();
      // Before the listener in which an output writes what it still holds.
      process.prependListener("exit", () => cutOffOpenWork(all));
      return all;
    })
  );
}

/** Returns whether there was any. */
export function cutOffOpenWork(all = shared.find()): boolean {
  const open = [...(all ?? [])];
  for (const work of open) work.cutOff();
  return open.length > 0;
}
