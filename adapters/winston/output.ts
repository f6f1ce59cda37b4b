import type { Writable } from "node:stream";
import type { Logger, transport } from "winston";
import { allFinished, drainStream, untilDrained } from "../../src/backend/drain.js";
import { notifyUnconfirmed } from "../../src/backend/notices.js";
import { type StreamWatch, watchStream } from "../../src/backend/stream-failures.js";
import { rotatingOutputOf } from "./daily-rotate-file.js";
import { guardRotation } from "./rotation.js";

/** winston has no public flush, so its queues are read directly. */
interface Queues {
  _writableState: { length: number };
  _readableState?: { length: number; pipes: unknown };
}

/** What winston's File, Stream and Console transports hold. Others have none of it. */
interface TransportState extends Queues {
  _stream?: Writable & Queues;
  _dest?: Writable;
  _opening?: boolean;
  _rotate?: boolean;
  _drain?: boolean;
  _pendingSize?: number;
  stderrLevels?: object;
}

/** Each of `exceptionHandlers` and `rejectionHandlers` is behind a stream that has no `log`. */
export const takesRecords = (target: transport) => !!target.log;

const stateOf = (target: transport) => target as unknown as TransportState;
const isFile = (state: TransportState) => state._pendingSize !== undefined;

function queued(stream: Queues | undefined): number {
  return (stream?._writableState.length ?? 0) + (stream?._readableState?.length ?? 0);
}

/** The streams that a transport's text ends in. */
function outputsOf(state: TransportState): Writable[] {
  if (state.stderrLevels) return [process.stdout, process.stderr];
  if (!isFile(state)) return state._stream?.write ? [state._stream] : [];
  // A file that was ended without an error is being rotated.
  const file = state._dest;
  return file && (file.errored || !file.writableEnded) ? [file] : [];
}

/** A File's stream changes as it rotates, so that is looked up each time. */
function watchFile(state: TransportState): () => void {
  let isAwaitingFile = false;
  function watch(): StreamWatch | undefined {
    if (state._opening && !isAwaitingFile) {
      // No event tells of a file that fails to open.
      isAwaitingFile = true;
      setTimeout(() => {
        isAwaitingFile = false;
        watch();
      }, 1);
    }
    return outputsOf(state).map(watchStream)[0];
  }
  watch();
  return () => watch()?.check();
}

const checks = new WeakMap<transport, () => void>();

/** Starts to watch a transport's streams, and returns a check that throws if one has failed. */
function checkOf(target: transport): () => void {
  let check = checks.get(target);
  if (check) return check;
  const state = stateOf(target);
  guardRotation(target);
  if (isFile(state)) check = watchFile(state);
  else {
    const rotating = rotatingOutputOf(target);
    const watches = (rotating ? [rotating.stream] : outputsOf(state)).map(watchStream);
    check = () => {
      for (const watch of watches) watch.check();
    };
  }
  checks.set(target, check);
  return check;
}

/** Watches a logger and its transports' streams, whose errors winston swallows or lets kill. */
export class WinstonOutput {
  readonly #root: Logger;
  readonly #checkLogger: () => void;
  #seenPipes: unknown;
  #transports: transport[] = [];

  constructor(logger: Logger) {
    // A child only inherits the stream that does the work.
    let root = logger;
    while (!Object.hasOwn(root, "_writableState")) root = Object.getPrototypeOf(root);
    this.#root = root;
    this.#checkLogger = watchStream(root).check;
    for (const target of this.transports) checkOf(target);
  }

  /** With the streams that wait for an uncaught exception, which `takesRecords` tells apart. */
  get transports(): transport[] {
    // The logger's own getter makes a new array each time, unless it has several transports.
    const pipes = (this.#root as unknown as Queues)._readableState?.pipes;
    if (pipes !== this.#seenPipes) {
      this.#seenPipes = pipes;
      this.#transports = this.#root.transports;
    }
    return this.#transports;
  }

  /** Throws if the logger or one of its outputs has failed. */
  check(): void {
    this.#checkLogger();
    for (const target of this.transports) checkOf(target)();
  }

  /** Follows the records through each queue in turn, and waits for every transport. */
  async flush(): Promise<void> {
    await this.#drainLogger();
    await allFinished(this.transports.filter(takesRecords).map(drainTransport));
  }

  async #drainLogger(): Promise<void> {
    const root = this.#root;
    const queues = root as unknown as Queues;
    let left = queued(queues);
    if (!left) return;
    const count = () => {
      left--;
    };
    // Not `on`, which would start a logger with no transport flowing into nothing.
    root.setMaxListeners(root.getMaxListeners() + 1).prependListener("data", count);
    try {
      await untilDrained(() => Math.min(left, queued(queues)));
    } finally {
      root.removeListener("data", count).setMaxListeners(root.getMaxListeners() - 1);
    }
  }
}

async function drainTransport(target: transport): Promise<void> {
  const state = stateOf(target);
  await untilDrained(() => {
    for (const output of outputsOf(state)) watchStream(output).check();
    if (!isFile(state)) return queued(state);
    const isBusy = state._opening || state._rotate || state._drain;
    // While the file is busy, records also wait as listeners for its `drain`.
    const waiting = state._stream?.listenerCount("drain") ?? 0;
    return queued(state) + queued(state._stream) + waiting + (isBusy ? 1 : 0);
  });
  const outputs = outputsOf(state);
  const rotating = rotatingOutputOf(target);
  await allFinished(outputs.map(drainStream));
  await rotating?.drain();
  // A DailyRotateFile that was given a stream only pipes into it.
  const isSeen =
    outputs.length || isFile(state) || (rotating && !("_transform" in rotating.stream));
  if (!isSeen) notifyUnconfirmed(`winston's transport ${target.constructor.name}`);
}
