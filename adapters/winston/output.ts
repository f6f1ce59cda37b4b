import type { Transform, Writable } from "node:stream";
import type { Logger, transport } from "winston";
import {
  allFinished,
  drainStream,
  notifyUnconfirmed,
  untilDrained,
  untilEarlierWritten,
  watchStream,
} from "../../src/adapter-kit.js";
import { rotatingOutputOf } from "./daily-rotate-file.js";
import { guardRotation } from "./rotation.js";

/** winston has no public flush, so its queues are read directly. */
interface Queues {
  _writableState: { length: number };
  _readableState?: { length: number; pipes: unknown };
}

/** What winston's File, Stream and Console transports hold. Others have none of it. */
interface TransportState extends Queues {
  _stream?: Transform & Queues;
  _dest?: Writable;
  _opening?: boolean;
  _rotate?: boolean;
  _pendingSize?: number;
  stderrLevels?: object;
}

/** Each of `exceptionHandlers` and `rejectionHandlers` is behind a stream that has no `log`. */
export const takesRecords = (target: transport) => !!target.log;

const stateOf = (target: transport) => target as unknown as TransportState;
const isFile = (state: TransportState) => state._pendingSize !== undefined;

function queued(stream: Queues): number {
  return stream._writableState.length + (stream._readableState?.length ?? 0);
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
  function watch(): { check(): void } | undefined {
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
    await untilEarlierRead(this.#root as unknown as Transform & Queues, () => {});
    await allFinished(this.transports.filter(takesRecords).map(drainTransport));
  }
}

/** Waits until what a Transform holds now has been read out of it. */
async function untilEarlierRead(stream: Transform & Queues, check: () => void): Promise<void> {
  let left = queued(stream);
  if (!left) return;
  const count = (chunk: unknown) => {
    left -= Buffer.isBuffer(chunk) ? chunk.length : 1;
  };
  // Not `on`, which would start a stream with no reader flowing into nothing.
  stream.setMaxListeners(stream.getMaxListeners() + 1).prependListener("data", count);
  try {
    await untilDrained(() => {
      check();
      return Math.min(left, queued(stream));
    });
  } finally {
    stream.removeListener("data", count).setMaxListeners(stream.getMaxListeners() - 1);
  }
}

async function drainTransport(target: transport): Promise<void> {
  const state = stateOf(target);
  function check(): void {
    for (const output of outputsOf(state)) watchStream(output).check();
  }
  await untilEarlierWritten(target, check);
  if (isFile(state) && state._stream) {
    await untilEarlierRead(state._stream, check);
    // The last file is complete once the next is open.
    await untilDrained(() => {
      check();
      return state._opening || state._rotate ? 1 : 0;
    });
  }
  const outputs = outputsOf(state);
  const rotating = rotatingOutputOf(target);
  await allFinished(outputs.map(drainStream));
  await rotating?.drain();
  // A DailyRotateFile that was given a stream only pipes into it.
  const isSeen =
    outputs.length || isFile(state) || (rotating && !("_transform" in rotating.stream));
  if (!isSeen) notifyUnconfirmed(`winston's transport ${target.constructor.name}`);
}
