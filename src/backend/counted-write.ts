// A process manager or a test may replace a standard stream's `write`, with one that finishes later
// or never.
import { sleep } from "./timers.js";

const POLL_MS = 5;
/** For a `write` that has never called back. It may be a test's, which never will. */
const FIRST_CALLBACK_MS = 500;
const NEXT_CALLBACK_MS = 5000;

interface Progress {
  started: number;
  finished: number;
  hasCalledBack: boolean;
  failure: unknown;
  readonly onWritten: (failure?: unknown) => void;
}

const progressOf = /* @__PURE__ */ new WeakMap<object, Progress>();

/** Bun's streams come with a `write` of their own. */
export function isReplaced(stream: NodeJS.WriteStream): boolean {
  return stream.write !== Object.getPrototypeOf(stream).write && !("Bun" in globalThis);
}

/** A test runner's mock holds nothing, and its test may compare the arguments. */
export const mayHoldLines = (stream: NodeJS.WriteStream) =>
  isReplaced(stream) && !("mock" in stream.write);

export function writeCounted(stream: NodeJS.WriteStream, line: string): void {
  const progress = progressOf.get(stream.write) ?? startCounting(stream.write);
  // One that names all three parameters, as pm2's does, may not look for the callback in the second.
  if (stream.write.length > 2) stream.write(line, "utf8", progress.onWritten);
  else stream.write(line, progress.onWritten);
  progress.started++;
}

function startCounting(write: object): Progress {
  const progress: Progress = {
    started: 0,
    finished: 0,
    hasCalledBack: false,
    failure: undefined,
    onWritten(failure) {
      progress.finished++;
      progress.hasCalledBack = true;
      progress.failure ??= failure;
    },
  };
  progressOf.set(write, progress);
  return progress;
}

/** Waits for the lines so far. False if `write` does call back, but has stopped short of them. */
export async function untilCountedWritten(stream: NodeJS.WriteStream): Promise<boolean> {
  const progress = progressOf.get(stream.write);
  if (!progress) return true;
  const { started } = progress;
  for (let idleMs = 0; progress.finished < started; ) {
    if (idleMs >= (progress.hasCalledBack ? NEXT_CALLBACK_MS : FIRST_CALLBACK_MS)) {
      // The next flush does not wait for these again.
      progress.started -= started - progress.finished;
      return !progress.hasCalledBack;
    }
    const before = progress.finished;
    await sleep(POLL_MS);
    idleMs = progress.finished === before ? idleMs + POLL_MS : 0;
  }
  const { failure } = progress;
  progress.failure = undefined;
  if (failure) throw failure;
  return true;
}
