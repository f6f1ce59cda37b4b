import type { Transform } from "node:stream";
import { replaceMethod, untilDrained } from "../../src/adapter-kit.js";

/** winston has no public flush, so its queues are read directly. */
export interface Queues {
  _writableState: { length: number };
  _readableState?: { length: number; pipes: unknown };
}

function queued(stream: Queues): number {
  return stream._writableState.length + (stream._readableState?.length ?? 0);
}

interface Reads {
  /** How much has been read out of the stream since the first waiting flush. */
  taken: number;
  waiters: number;
  stop(): void;
}

const readsOf = /* @__PURE__ */ new WeakMap<Transform, Reads>();

/** Not by a `data` listener: with one, Node lets the stream flow into nothing while a file is rotated. */
function countReads(stream: Transform): Reads {
  const { emit } = stream;
  const stop = replaceMethod(stream, "emit", (event: string | symbol, ...args: unknown[]) => {
    if (event === "data") reads.taken += Buffer.isBuffer(args[0]) ? args[0].length : 1;
    return Reflect.apply(emit, stream, [event, ...args]);
  });
  const reads = { taken: 0, waiters: 0, stop };
  return reads;
}

/** Waits until what a Transform holds now has been read out of it. */
export async function untilEarlierRead(
  stream: Transform & Queues,
  check: () => void,
): Promise<void> {
  if (!queued(stream)) return;
  const reads = readsOf.get(stream) ?? countReads(stream);
  readsOf.set(stream, reads);
  reads.waiters++;
  const goal = reads.taken + queued(stream);
  try {
    await untilDrained(() => {
      check();
      return Math.min(goal - reads.taken, queued(stream));
    });
  } finally {
    if (!--reads.waiters) {
      readsOf.delete(stream);
      reads.stop();
    }
  }
}
