import type { Writable } from "node:stream";
import type { Logger, transport } from "winston";
import { allFinished, drainStream, untilDrained } from "../../src/output/drain.js";
import { notifyUnconfirmed } from "../../src/output/notices.js";
import { watchStream } from "../../src/output/stream-failures.js";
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

/** Watches a logger and its transports' streams, whose errors winston swallows or lets kill. */
export class WinstonOutput {
  readonly #root: Logger;
  readonly #checkLogger: () => void;
  #awaitingFile = false;
  #seenPipes: unknown;
  #transports: transport[] = [];

  constructor(logger: Logger) {
    // A child only inherits the stream that does the work.
    let root = logger;
    while (!Object.hasOwn(root, "_writableState")) root = Object.getPrototypeOf(root);
    this.#root = root;
    this.#checkLogger = watchStream(root).check;
    this.#watch();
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
    const checks = this.#watch();
    this.#checkLogger();
    for (const check of checks) check();
  }

  /** Follows the records through each queue in turn, and waits for every transport. */
  async flush(): Promise<void> {
    await this.#drainLogger();
    await allFinished(this.transports.filter(takesRecords).map(drainTransport));
  }

  /** Transports come and go and files rotate, so the streams are looked up each time. */
  #watch(): (() => void)[] {
    const checks: (() => void)[] = [];
    for (const target of this.transports) {
      const state = stateOf(target);
      for (const output of outputsOf(state)) checks.push(watchStream(output).check);
      const rotating = rotatingOutputOf(target);
      if (rotating) checks.push(watchStream(rotating.stream).check);
      guardRotation(target);
      if (state._opening && !this.#awaitingFile) {
        // No event tells of a file that fails to open.
        this.#awaitingFile = true;
        setTimeout(() => {
          this.#awaitingFile = false;
          this.#watch();
        }, 1);
      }
    }
    return checks;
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
