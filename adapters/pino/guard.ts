// What only the logger's owner does: it keeps a failing output from ending the program or going unheard.
import type { Logger } from "pino";
import { notifyOnce, reportFailure, watchStream } from "../../src/adapter-kit.js";
import { isMultistream, outputsOf } from "./output.js";
import { isSonicBoom, lastFailures, type SonicBoom } from "./sonic-boom.js";
import { isThreadStream, type ThreadStream } from "./thread-stream.js";

const guarded = new WeakSet<object>();

function guardSonicBoom(stream: SonicBoom): void {
  const { flushSync } = stream;
  const { fail } = watchStream(stream);
  stream.on("drop", () => {
    fail(new Error("pino's destination is at its maxLength and dropped a record"));
  });
  stream.on("error", (failure: NodeJS.ErrnoException) => {
    if (!failure?.syscall) return;
    lastFailures.set(stream, failure);
    // pino calls this at exit, and it would retry a full disk for ever.
    stream.flushSync = () => {};
  });
  stream.on("write", () => {
    if (lastFailures.delete(stream)) stream.flushSync = flushSync;
  });
}

function reportLoss(): void {
  reportFailure(new Error("pino's transport worker did not write its last records"));
}

/**
 * pino calls `flushSync` and `end` as the process exits, too late for an `error` event. If the
 * worker's output has failed by then, the first would crash the program and the second say nothing.
 */
function guardThreadStream(stream: ThreadStream): void {
  const { flushSync, end } = stream;
  stream.flushSync = () => {
    try {
      flushSync.call(stream);
    } catch (failure) {
      if ((failure as Error)?.message !== "_flushSync failed") throw failure;
      reportLoss();
    }
  };
  stream.end = () => {
    const earlier = stream.writableErrored;
    end.call(stream);
    if (stream.writableErrored !== earlier) reportLoss();
  };
}

function guard(output: object): () => void {
  if (!guarded.has(output)) {
    guarded.add(output);
    if (isSonicBoom(output)) guardSonicBoom(output);
    if (isThreadStream(output)) guardThreadStream(output);
  }
  return watchStream(output).check;
}

/** Returns a check to run after each write: it throws if an output has failed. */
export function guardOutputs(stream: object): () => void {
  if (!isMultistream(stream)) return guard(stream);
  // Streams can be added later, so the list is read each time.
  const guardAll = () => outputsOf(stream).map(guard);
  guardAll();
  return () => {
    for (const check of guardAll()) check();
  };
}

/** Says once what is lost where a logger's outputs cannot be found. */
export function notifyFallback({ version }: Logger): void {
  // The browser build has no version, and writes to the console before it returns.
  if (!version) return;
  notifyOnce(
    `pino ${version} is used through its public methods alone, so its outputs are out of sight: ` +
      "flush cannot confirm that they have written, their failures are not caught, and a field " +
      "may repeat a key that a timestamp or level formatter writes",
  );
}
