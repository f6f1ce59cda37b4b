import type { EventEmitter } from "node:events";
import { addListener, checkStream, nodeModule, untilDrained } from "../../src/adapter-kit.js";

/** What `pino.destination` returns. */
export interface SonicBoom extends EventEmitter {
  /** Waiting to be written. Its `_len` counts characters in some versions and bytes in others. */
  _bufs: (string | Buffer[])[];
  _writingBuf: string | Buffer;
  _writing: boolean;
  /** Negative until the file is open. */
  fd: number;
  _actualWrite(): void;
  flushSync(): void;
}

/** The failure of each guarded destination whose last write has failed. */
export const lastFailures = new WeakMap<SonicBoom, unknown>();

export const isSonicBoom = (stream: object): stream is SonicBoom =>
  Array.isArray((stream as SonicBoom)._bufs);

/** A listener for this hears of an error without handling it. Node before 20.16 cannot be asked. */
const errorMonitor = () => nodeModule("events")?.errorMonitor ?? "error";

/** Its `flush` can call back early, and its `flushSync` blocks for ever on a stuck pipe. */
export async function drainSonicBoom(stream: SonicBoom): Promise<void> {
  let failure = lastFailures.get(stream);
  let bytesLeft = [stream._writingBuf, ...stream._bufs.flat()].reduce(
    (bytes, chunk) => bytes + Buffer.byteLength(chunk),
    0,
  );
  const undoings = [
    addListener(stream, errorMonitor(), (error: unknown) => {
      failure = error;
    }),
    addListener(stream, "write", (bytes: number) => {
      bytesLeft -= bytes;
      failure = undefined;
    }),
  ];
  const isHolding = () => stream._bufs.length > 0 || stream._writingBuf.length > 0;
  try {
    await untilDrained(() => {
      if (!stream._writing) {
        if (failure) throw failure;
        if (stream.fd < 0) throw new Error("pino's destination could not be opened");
        // Starts on what is below `minLength`, or was left by a write that failed unheard.
        if (isHolding()) stream._actualWrite();
      }
      checkStream(stream);
      return isHolding() ? bytesLeft : 0;
    });
  } finally {
    for (const undo of undoings) undo();
  }
}
