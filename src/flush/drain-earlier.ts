// Some outputs tell only when they have nothing left, which never happens while logging goes on. So
// later lines wait on this side until the earlier ones are written.
import { processWide } from "../runtime.js";
import { replaceMethod } from "./borrowing.js";

/** A pino transport, or Node's `fs.Utf8Stream`. */
export interface BufferingStream {
  write(line: string): boolean;
  flushSync(): void;
  end(): void;
  destroy?(): void;
}

/** Resolves to whether it saw the stream empty. */
type Drain = () => Promise<boolean>;

function holdingLaterLines(stream: BufferingStream, drain: Drain): Promise<boolean> {
  const later: string[] = [];
  function release(): void {
    for (const undo of undoings.splice(0)) undo();
    for (const line of later.splice(0)) stream.write(line);
  }
  const undoings = [
    replaceMethod(stream, "write", (line) => later.push(line) > 0),
    // These are called as the program ends.
    ...(["flushSync", "end", "destroy"] as const).flatMap((name) => {
      const original = stream[name];
      if (!original) return [];
      return replaceMethod(stream as Required<BufferingStream>, name, () => {
        release();
        original.call(stream);
      });
    }),
  ];
  return drain().finally(release);
}

/** The drain that runs, and the one that all who asked since then share. */
type Turns = { running?: Promise<unknown>; next?: Promise<boolean> };

/** Runs `drain` on what the stream has been given so far, after any drain that is running. */
export function drainEarlier(stream: BufferingStream, drain: Drain): Promise<boolean> {
  // Shared, as one copy of the package would not wait for the lines that another keeps back.
  const drains = processWide<WeakMap<BufferingStream, Turns>>("transportDrains").findOr(
    () => new WeakMap(),
  );
  const turns = drains.get(stream) ?? {};
  drains.set(stream, turns);
  turns.next ??= Promise.allSettled([turns.running]).then(() => {
    turns.next = undefined;
    const running = holdingLaterLines(stream, drain);
    turns.running = running;
    return running;
  });
  return turns.next;
}
