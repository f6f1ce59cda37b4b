import { reportFailure } from "../../src/output/notices.js";

/** What `pino.transport` returns. */
interface ThreadStream {
  worker: object;
  writableErrored: unknown;
  flushSync(): void;
  end(): void;
}

const watched = new WeakSet<ThreadStream>();

export const isThreadStream = (stream: object): stream is ThreadStream =>
  "worker" in stream && "writableErrored" in stream;

function reportLoss(): void {
  reportFailure(new Error("pino's transport worker did not write its last records"));
}

/**
 * pino calls `flushSync` and `end` as the process exits, too late for an `error` event. If the
 * worker's output has failed by then, the first would crash the program and the second say nothing.
 */
export function watchThreadStream(stream: ThreadStream): void {
  if (watched.has(stream)) return;
  watched.add(stream);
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
