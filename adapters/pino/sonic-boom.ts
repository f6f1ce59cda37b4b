import type { EventEmitter } from "node:events";
import { untilDrained } from "../../src/output/drain.js";
import { watchStream } from "../../src/output/stream-failures.js";

/** What `pino.destination` returns. `_len` is the number of bytes not yet written. */
interface SonicBoom extends EventEmitter {
  _len: number;
  _writing: boolean;
  flush(): void;
  flushSync(): void;
}

interface Progress {
  bytesWritten: number;
  /** Of the last write, if that failed. */
  failure?: unknown;
}

const watched = new WeakMap<SonicBoom, Progress>();

export const isSonicBoom = (stream: object): stream is SonicBoom =>
  typeof (stream as SonicBoom)._len === "number";

export function watchSonicBoom(stream: SonicBoom): Progress {
  const known = watched.get(stream);
  if (known) return known;
  const progress: Progress = { bytesWritten: 0 };
  watched.set(stream, progress);
  const { flushSync } = stream;

  stream.on("drop", () => {
    stream.emit("error", new Error("pino's destination is at its maxLength and dropped a record"));
  });
  stream.on("error", (failure: NodeJS.ErrnoException) => {
    if (!failure?.syscall) return;
    progress.failure = failure;
    // pino calls this at exit, and it would retry a full disk for ever.
    stream.flushSync = () => {};
  });
  stream.on("write", (bytes: number) => {
    progress.bytesWritten += bytes;
    if (!progress.failure) return;
    progress.failure = undefined;
    stream.flushSync = flushSync;
  });
  return progress;
}

/** Its `flush` can call back early, and its `flushSync` blocks for ever on a stuck pipe. */
export function drainSonicBoom(stream: SonicBoom): Promise<void> {
  const progress = watchSonicBoom(stream);
  const check = watchStream(stream);
  const target = progress.bytesWritten + stream._len;
  return untilDrained(() => {
    if (!stream._writing) {
      if (progress.failure) throw progress.failure;
      // Starts on what is below `minLength`.
      if (stream._len) stream.flush();
    }
    check();
    return Math.min(target - progress.bytesWritten, stream._len);
  });
}
