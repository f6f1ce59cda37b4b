import type { transport } from "winston";
import { untilDrained, type WatchedStream, watchStream } from "../../src/adapter-kit.js";

/** winston-daily-rotate-file's `logStream`, which passes each write to the current file's stream. */
interface LogStream extends WatchedStream {
  write(text: string, done?: (failure?: unknown) => void): unknown;
}

/** The writes between two flushes. */
class Writes {
  pending = 0;
  failure: unknown;
  readonly done = (failure?: unknown) => {
    this.pending--;
    this.failure ??= failure;
  };
}

/** The files' streams are out of reach, so each write is counted until its file calls back. */
class RotatingOutput {
  readonly stream: LogStream;
  #current = new Writes();
  #earlier: Writes[] = [];

  constructor(stream: LogStream) {
    this.stream = stream;
    const { write } = stream;
    const { fail } = watchStream(stream);
    stream.write = (text) => {
      const writes = this.#current;
      // Only the first failure is an `error` event, as it destroys the file's stream.
      if (writes.failure) fail(writes.failure);
      writes.pending++;
      return write.call(stream, text, writes.done);
    };
  }

  async drain(): Promise<void> {
    const awaited = [...this.#earlier.filter(({ pending }) => pending), this.#current];
    this.#earlier = awaited;
    this.#current = new Writes();
    await untilDrained(() => awaited.reduce((sum, { pending }) => sum + pending, 0));
    const failed = awaited.find(({ failure }) => failure);
    if (failed) throw failed.failure;
  }
}

const outputs = new WeakMap<transport, RotatingOutput>();

/** Starts to follow the transport's writes, if it is a DailyRotateFile. */
export function rotatingOutputOf(target: transport): RotatingOutput | undefined {
  const { name, logStream } = target as { name?: string; logStream?: LogStream };
  if (name !== "dailyRotateFile" || !logStream) return undefined;
  const output = outputs.get(target) ?? new RotatingOutput(logStream);
  outputs.set(target, output);
  return output;
}
