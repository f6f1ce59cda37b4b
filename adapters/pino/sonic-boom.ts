import type { EventEmitter } from "node:events";
import { untilDrained, watchStream } from "../../src/adapter-kit.js";

/** What `pino.destination` returns. */
interface SonicBoom extends EventEmitter {
  /** Waiting to be written. Its `_len` counts characters in some versions and bytes in others. */
  _bufs: (string | Buffer[])[];
  _writingBuf: string | Buffer;
  _writing: boolean;
  _actualWrite(): void;
  flushSync(): void;
}

interface Progress {
  bytesWritten: number;
  /** Of the last write, if that failed. */
  failure?: unknown;
}

const watched = new WeakMap<SonicBoom, Progress>();

export const isSonicBoom = (stream: object): stream is SonicBoom =>
  Array.isArray((stream as SonicBoom)._bufs);

export function watchSonicBoom(stream: SonicBoom): Progress {
  const known = watched.get(stream);
  if (known) return known;
  const progress: Progress = { bytesWritten: 0 };
  watched.set(stream, progress);
  const { flushSync } = stream;

  const { fail } = watchStream(stream);
  stream.on("drop", () => {
    fail(new Error("pino's destination is at its maxLength and dropped a record"));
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
  const { check } = watchStream(stream);
  const target = [stream._writingBuf, ...stream._bufs.flat()].reduce(
    (bytes, chunk) => bytes + Buffer.byteLength(chunk),
    progress.bytesWritten,
  );
  return untilDrained(() => {
    if (!stream._writing) {
      if (progress.failure) throw progress.failure;
      // Starts on what is below `minLength`.
      if (stream._bufs.length) stream._actualWrite();
    }
    check();
    return stream._bufs.length || stream._writingBuf.length ? target - progress.bytesWritten : 0;
  });
}
