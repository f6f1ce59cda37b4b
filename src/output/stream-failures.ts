import { reportFailure } from "./notices.js";

/** What is looked for on an output. A plain `{ write }` object has none of it. */
export interface WatchedStream {
  on?(event: "error", listener: (failure: unknown) => void): unknown;
  writable?: boolean;
  errored?: unknown;
}

const checks = new WeakMap<WatchedStream, () => void>();

/**
 * A stream tells of failure by an `error` event, which ends the process if nothing listens. This
 * adds one listener per stream, and returns a check to run after each write: it throws if that
 * write failed or the stream is dead. A failure that no check picks up is reported by itself.
 */
export function watchStream(stream: WatchedStream): () => void {
  let check = checks.get(stream);
  if (check) return check;
  let fresh: unknown;
  let fatal: unknown;
  const onError = (failure: unknown) => {
    fresh = failure;
    if ((failure as NodeJS.ErrnoException)?.code === "EPIPE") fatal = failure;
    queueMicrotask(() => {
      if (fresh) reportFailure(fresh);
      fresh = undefined;
    });
  };
  check = () => {
    const failure = fresh ?? fatal;
    fresh = undefined;
    if (failure) throw failure;
    if (stream.writable === false) throw stream.errored ?? new Error("the output is closed");
  };
  stream.on?.("error", onError);
  if (stream.errored) onError(stream.errored);
  checks.set(stream, check);
  return check;
}
