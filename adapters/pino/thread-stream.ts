import {
  notifyUnconfirmed,
  reportFailure,
  untilCalledBack,
  untilDrained,
  type WatchedStream,
  watchStream,
} from "../../src/adapter-kit.js";
import { drainInsideWorker } from "./worker-queues.js";

/** What `pino.transport` returns. */
interface ThreadStream extends WatchedStream {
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

const watched = new WeakSet<ThreadStream>();
/** For a stream whose later lines are being kept back: hands them over. */
const releases = new WeakMap<ThreadStream, () => void>();

export const isThreadStream = (stream: object): stream is ThreadStream =>
  "worker" in stream && "flushSync" in stream;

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
    releases.get(stream)?.();
    try {
      flushSync.call(stream);
    } catch (failure) {
      if ((failure as Error)?.message !== "_flushSync failed") throw failure;
      reportLoss();
    }
  };
  stream.end = () => {
    releases.get(stream)?.();
    const earlier = stream.writableErrored;
    end.call(stream);
    if (stream.writableErrored !== earlier) reportLoss();
  };
}

/** The worker tells only when it has nothing left, so later lines wait on this side meanwhile. */
async function drainEarlier(stream: ThreadStream): Promise<void> {
  const { write } = stream;
  const later: string[] = [];
  function release(): void {
    releases.delete(stream);
    stream.write = write;
    for (const line of later.splice(0)) stream.write(line);
  }
  releases.set(stream, release);
  stream.write = (line) => later.push(line) > 0;
  await drain(stream).finally(release);
}

/** Whether lines still wait on this side. Before thread-stream 4, `flush` does not wait for them. */
function isHandingOver(stream: ThreadStream): boolean {
  const key = Object.getOwnPropertySymbols(stream).find(
    ({ description }) => description === "kImpl",
  );
  return !!key && !!Reflect.get(stream, key).flushing;
}

async function drain(stream: ThreadStream): Promise<void> {
  const watch = watchStream(stream);
  const check = () => {
    if (stream.writableErrored) throw stream.writableErrored;
    watch.check();
  };
  await untilDrained(() => {
    check();
    return stream.ready ? 0 : 1;
  });
  await untilCalledBack(function handOver(done) {
    // Lines are handed over in an immediate, so that is when none may be waiting.
    setImmediate(() => {
      if (stream.writable && isHandingOver(stream)) setTimeout(handOver, 1, done).unref();
      else stream.flush(done);
    });
  }, check);
  if (await drainInsideWorker(stream.worker.threadId, check)) return;
  await new Promise((resolve) => setTimeout(resolve, GRACE_MS));
  check();
  notifyUnconfirmed("a target of pino's transport");
}

/** The drain that runs, and the one that all who asked since then share. */
const drains = new WeakMap<ThreadStream, { running?: Promise<unknown>; next?: Promise<void> }>();

/** The stream's own `flush` only says that the worker has read the lines, not written them. */
export function drainThreadStream(stream: ThreadStream): Promise<void> {
  const turns = drains.get(stream) ?? {};
  drains.set(stream, turns);
  turns.next ??= Promise.allSettled([turns.running]).then(() => {
    turns.next = undefined;
    const running = drainEarlier(stream);
    turns.running = running;
    return running;
  });
  return turns.next;
}
