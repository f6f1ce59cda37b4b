import {
  atEndOfTurn,
  checkStream,
  processWide,
  replaceMethod,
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

/** The worker tells only when it has nothing left, so later lines wait on this side meanwhile. */
function drainEarlier(stream: ThreadStream): Promise<boolean> {
  const later: string[] = [];
  function release(): void {
    for (const undo of undoings.splice(0)) undo();
    for (const line of later.splice(0)) stream.write(line);
  }
  const undoings = [
    replaceMethod(stream, "write", (line) => later.push(line) > 0),
    // pino calls these as the process exits.
    ...(["flushSync", "end"] as const).map((name) => {
      const original = stream[name];
      return replaceMethod(stream, name, () => {
        release();
        original.call(stream);
      });
    }),
  ];
  return drain(stream).finally(release);
}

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

/** The drain that runs, and the one that all who asked since then share. */
type Turns = { running?: Promise<unknown>; next?: Promise<boolean> };

/**
 * The stream's own `flush` only says that the worker has read the lines, not written them. This
 * resolves to false if it could not see that either.
 */
export function drainThreadStream(stream: ThreadStream): Promise<boolean> {
  // Shared, as one copy of the package would not wait for the lines that another keeps back.
  const drains = processWide<WeakMap<ThreadStream, Turns>>("transportDrains").findOr(
    () => new WeakMap(),
  );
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
