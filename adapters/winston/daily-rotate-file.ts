import type { transport } from "winston";
import {
  untilCalledBack,
  untilDrained,
  type WatchedStream,
  watchStream,
} from "../../src/adapter-kit.js";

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
  #current = new Writes();
  #earlier: Writes[] = [];

  constructor(stream: LogStream) {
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

const outputs = new WeakMap<LogStream, RotatingOutput>();

/** `undefined` unless the transport is a DailyRotateFile. */
export function logStreamOf(target: transport): LogStream | undefined {
  const { name, logStream } = target as { name?: string; logStream?: LogStream };
  return name === "dailyRotateFile" ? logStream : undefined;
}

/** For the logger's owner, since it wraps the stream's `write`. */
export function followWrites(stream: LogStream): void {
  if (!outputs.has(stream)) outputs.set(stream, new RotatingOutput(stream));
}

/** Resolves to false if some lines may be out of sight. */
export async function drainRotating(stream: LogStream): Promise<boolean> {
  const output = outputs.get(stream);
  // An empty write waits behind the others, but only behind those of the current file.
  await (output ? output.drain() : untilCalledBack((done) => stream.write("", done)));
  // A DailyRotateFile that was given a stream only pipes into it.
  return !!output && !("_transform" in stream);
}
