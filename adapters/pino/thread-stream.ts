import {
  atEndOfTurn,
  checkStream,
  drainEarlier,
  sleep,
  startTimer,
  untilCalledBack,
  untilDrained,
  type WatchedStream,
} from "../../src/adapter-kit.js";
import { drainInsideWorker } from "./worker-queues.js";

/** What `pino.transport` returns. */
export interface ThreadStream extends WatchedStream {
  worker: { threadId: number };
  ready: boolean;
  writableErrored: unknown;
  write(line: string): boolean;
  flush(done: (failure?: unknown) => void): void;
  flushSync(): void;
  end(): void;
}

/** The time that a worker gets to write when nothing can tell that it has. */
const GRACE_MS = 100;

export const isThreadStream = (stream: object): stream is ThreadStream =>
  "worker" in stream && "flushSync" in stream;

/** Whether lines still wait on this side. Before thread-stream 4, `flush` does not wait for them. */
function isHandingOver(stream: ThreadStream): boolean {
  const key = Object.getOwnPropertySymbols(stream).find(
    ({ description }) => description === "kImpl",
  );
  return !!key && !!Reflect.get(stream, key).flushing;
}

function flushOnceHandedOver(stream: ThreadStream, done: (failure?: unknown) => void): void {
  // Lines are handed over in an immediate, so that is when none may be waiting.
  atEndOfTurn(() => {
    if (!stream.writable || !isHandingOver(stream)) stream.flush(done);
    else startTimer(1, () => flushOnceHandedOver(stream, done), { keepsAlive: false });
  });
}

async function drain(stream: ThreadStream): Promise<boolean> {
  const check = () => {
    if (stream.writableErrored) throw stream.writableErrored;
    checkStream(stream);
  };
  await untilDrained(() => {
    check();
    return stream.ready ? 0 : 1;
  });
  await untilCalledBack((done) => flushOnceHandedOver(stream, done), check);
  if (await drainInsideWorker(stream.worker.threadId, check)) return true;
  await sleep(GRACE_MS);
  check();
  return false;
}

/**
 * The stream's own `flush` only says that the worker has read the lines, not written them. This
 * resolves to false if it could not see that either.
 */
export function drainThreadStream(stream: ThreadStream): Promise<boolean> {
  return drainEarlier(stream, () => drain(stream));
}
