import { notifyUnconfirmed, type Unconfirmed } from "../reports/notices.js";
import { checkStream, hasFinished, type WatchedStream } from "../reports/stream-failures.js";
import { processWide } from "../runtime.js";
import { sleep } from "../timers.js";
import { peek } from "../value/kinds.js";
import { replaceMethod } from "./borrowing.js";
import { type BufferingStream, drainEarlier } from "./drain-earlier.js";
import { notifyIfReplaced } from "./flush-standard.js";

const POLL_MS = 5;
const STUCK_AFTER_MS = 5000;

/** Resolves when `pending` gives zero. Rejects if it throws, or stops shrinking for five seconds. */
export async function untilDrained(pending: () => number): Promise<void> {
  let least = Infinity;
  // Polls are counted rather than timed, so a blocked event loop is not taken for a stuck output.
  let idlePolls = 0;
  for (let left = pending(); left > 0; left = pending()) {
    if (left < least) {
      least = left;
      idlePolls = 0;
    } else if (++idlePolls > STUCK_AFTER_MS / POLL_MS) {
      throw new Error(
        `ignite-logging: flush gave up, the output is stuck for ${STUCK_AFTER_MS} ms`,
      );
    }
    await sleep(POLL_MS);
  }
}

/** Waits for a `done(failure?)` callback within the same limit. `check` may throw meanwhile. */
export async function untilCalledBack(
  start: (done: (failure?: unknown) => void) => void,
  check?: () => void,
): Promise<void> {
  let outcome: { failure?: unknown } | undefined;
  start((failure) => {
    outcome = { failure };
  });
  await untilDrained(() => {
    check?.();
    return outcome ? 0 : 1;
  });
  if (outcome?.failure) throw outcome.failure;
}

/** Like `Promise.all`, but one output's failure does not cut the others short. */
export async function allFinished(drains: Promise<void>[]): Promise<void> {
  await Promise.allSettled(drains);
  await Promise.all(drains);
}

export interface QueueingStream extends WatchedStream {
  write(...args: never[]): unknown;
  writableLength?: number;
}

interface Arrivals {
  /** How much the writes since the first waiting flush have added to the stream's queue. */
  added: number;
  waiters: number;
  stop(): void;
}

/** Shared, so that two copies of the package do not undo each other's `write`. */
const arrivals = () =>
  processWide<WeakMap<QueueingStream, Arrivals>>("arrivals").findOr(() => new WeakMap());

function countArrivals(stream: QueueingStream): Arrivals {
  const { write } = stream;
  const stop = replaceMethod(stream, "write", (...args) => {
    const before = stream.writableLength ?? 0;
    const result = write.apply(stream, args);
    count.added += (stream.writableLength ?? 0) - before;
    return result;
  });
  const count = { added: 0, waiters: 0, stop };
  return count;
}

/** While logging goes on the queue may never be empty, so later writes are counted out of it. */
export async function untilEarlierWritten(
  stream: QueueingStream,
  check: () => void,
): Promise<void> {
  check();
  if (!stream.writableLength) return;
  const count = arrivals().get(stream) ?? countArrivals(stream);
  arrivals().set(stream, count);
  count.waiters++;
  const start = count.added;
  try {
    await untilDrained(() => {
      check();
      return (stream.writableLength ?? 0) - (count.added - start);
    });
  } finally {
    if (!--count.waiters) {
      arrivals().delete(stream);
      count.stop();
    }
  }
}

/** A stream with a flush of its own. */
export interface Flushable {
  flush(done: (failure?: unknown) => void): void;
}

/** Node's `fs.Utf8Stream`. */
interface Utf8Stream extends Flushable, BufferingStream, WatchedStream {
  writing: boolean;
  sync: boolean;
  minLength: number;
  maxLength: number;
}

export const isUtf8Stream = (stream: object): stream is Utf8Stream =>
  "writing" in stream && "flush" in stream && "flushSync" in stream;

/** Its `flush` may call back early or never, and only starts on what is below its `minLength`. */
async function drainUtf8Stream(stream: Utf8Stream): Promise<boolean> {
  const untilIdle = () =>
    untilDrained(() => Number(stream.writing)).then(
      () => true,
      () => false,
    );
  let failure: unknown;
  if (!(await untilIdle())) return false;
  stream.flush((given) => {
    failure = given;
  });
  const isIdle = await untilIdle();
  // It is closed. Only its `finish` tells an end from a `destroy`, which drops what it holds.
  if (peek(failure, "code") === "ERR_INVALID_STATE") return hasFinished(stream);
  if (failure) throw failure;
  return isIdle;
}

/** Resolves once a Node stream has written what it holds now. Anything else holds nothing. */
export async function drainStream(
  stream: QueueingStream,
  unconfirmed: Unconfirmed = notifyUnconfirmed,
): Promise<void> {
  // While another flush waits, the `write` is that one's.
  if (!arrivals().has(stream)) notifyIfReplaced(stream, unconfirmed);
  await untilEarlierWritten(stream, () => checkStream(stream));
  if (isUtf8Stream(stream)) {
    // With these options, lines that are kept back would miss an exit or the stream's own `flush`, or
    // overflow it in one burst.
    const mayKeepBack = !stream.sync && !stream.minLength && !stream.maxLength;
    const drain = () => drainUtf8Stream(stream);
    if (!(await (mayKeepBack ? drainEarlier(stream, drain) : drain())))
      unconfirmed("a busy or closed Utf8Stream");
    checkStream(stream);
  }
  // The first passes its text on to a stream that is out of sight, and the second is no Node stream.
  else if ("_transform" in stream) unconfirmed("what lies behind a Transform stream");
  else if ("flushSync" in stream) unconfirmed("a pino destination outside pinoFactory");
}
