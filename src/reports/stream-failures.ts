import { reportFailure } from "./notices.js";

/** What is looked for on an output. A plain `{ write }` object has none of it. */
export interface WatchedStream {
  on?(event: "error" | "finish", listener: (failure: unknown) => void): unknown;
  writable?: boolean;
  errored?: unknown;
}

export interface StreamWatch {
  /** To run after each write: it throws if that write failed or the stream is dead. */
  check(): void;
  /** Counts as an `error` event that only this package hears. */
  fail(failure: unknown): void;
}

const watches = /* @__PURE__ */ new WeakMap<WatchedStream, StreamWatch>();

const finished = /* @__PURE__ */ new WeakSet<WatchedStream>();

/** Whether a watched `fs.Utf8Stream` has ended cleanly. None of its properties tells that. */
export const hasFinished = (stream: WatchedStream) => finished.has(stream);

function throwIfClosed(stream: WatchedStream): void {
  if (stream.writable === false) throw stream.errored ?? new Error("the output is closed");
}

/** Throws if the stream is dead, or if its watch has heard of a failure. It attaches nothing. */
export function checkStream(stream: WatchedStream): void {
  const watch = watches.get(stream);
  if (watch) watch.check();
  else throwIfClosed(stream);
}

/**
 * A stream tells of failure by an `error` event, which ends the process if nothing listens. This
 * adds one listener per stream. A failure that no check picks up is reported by itself.
 */
export function watchStream(stream: WatchedStream): StreamWatch {
  const known = watches.get(stream);
  if (known) return known;
  let fresh: unknown;
  let fatal: unknown;
  const watch: StreamWatch = {
    check() {
      const failure = fresh ?? fatal;
      fresh = undefined;
      if (failure) throw failure;
      throwIfClosed(stream);
    },
    fail(failure) {
      fresh = failure;
      if ((failure as NodeJS.ErrnoException)?.code === "EPIPE") fatal = failure;
      // Not `queueMicrotask`, which fake timers replace.
      Promise.resolve().then(() => {
        if (fresh) reportFailure(fresh);
        fresh = undefined;
      });
    },
  };
  stream.on?.("error", watch.fail);
  if ("writing" in stream) (stream as WatchedStream).on?.("finish", () => finished.add(stream));
  if (stream.errored) watch.fail(stream.errored);
  watches.set(stream, watch);
  return watch;
}
