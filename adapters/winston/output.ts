import type { Transform, Writable } from "node:stream";
import type { Logger, transport } from "winston";
import {
  allFinished,
  checkStream,
  drainStream,
  type Unconfirmed,
  untilDrained,
  untilEarlierWritten,
} from "../../src/adapter-kit.js";
import { drainRotating, logStreamOf } from "./daily-rotate-file.js";
import { type Queues, untilEarlierRead } from "./queues.js";

/** What winston's File, Stream and Console transports hold. Others have none of it. */
interface TransportState extends Queues {
  _stream?: Transform & Queues;
  _dest?: Writable;
  _createStream?(source: unknown): Writable;
  _opening?: boolean;
  _rotate?: boolean;
  _pendingSize?: number;
  stderrLevels?: object;
}

/** Each of `exceptionHandlers` and `rejectionHandlers` is behind a stream that has no `log`. */
export const takesRecords = (target: transport) => !!target.log;

export const thresholdOf = (target: transport) =>
  target.level || (target as { parent?: Logger }).parent?.level;

export const stateOf = (target: transport) => target as unknown as TransportState;
export const isFile = (state: TransportState) => state._pendingSize !== undefined;

/** A file that was ended without an error is being rotated, and still writes what it holds. */
const isRotatedOut = (file: Writable) => file.writableEnded && !file.errored;

/** The streams that a transport's text ends in. */
export function outputsOf(state: TransportState): Writable[] {
  if (state.stderrLevels) return [process.stdout, process.stderr];
  if (!isFile(state)) return state._stream?.write ? [state._stream] : [];
  const file = state._dest;
  return file && !isRotatedOut(file) ? [file] : [];
}

/** A logger's transports and their streams, to look at. It attaches nothing outside a flush. */
export class WinstonOutput {
  readonly root: Logger;
  #seenPipes: unknown;
  #transports: transport[] = [];

  constructor(logger: Logger) {
    // A child only inherits the stream that does the work.
    let root = logger;
    while (!Object.hasOwn(root, "_writableState")) root = Object.getPrototypeOf(root);
    this.root = root;
  }

  /** With the streams that wait for an uncaught exception, which `takesRecords` tells apart. */
  get transports(): transport[] {
    // The logger's own getter makes a new array each time, unless it has several transports.
    const pipes = (this.root as unknown as Queues)._readableState?.pipes;
    if (pipes !== this.#seenPipes) {
      this.#seenPipes = pipes;
      this.#transports = this.root.transports;
    }
    return this.#transports;
  }

  /** Throws if the logger or one of its outputs is known to have failed. */
  check(): void {
    checkStream(this.root);
    for (const target of this.transports) checkTransport(target);
  }

  /** Follows the records through each queue in turn, and waits for every transport. */
  async flush(unconfirmed: Unconfirmed): Promise<void> {
    await untilEarlierRead(this.root as unknown as Transform & Queues, () => {});
    await allFinished(
      this.transports.filter(takesRecords).map((target) => drainTransport(target, unconfirmed)),
    );
  }
}

function checkTransport(target: transport): void {
  for (const output of outputsOf(stateOf(target))) checkStream(output);
}

async function drainTransport(target: transport, unconfirmed: Unconfirmed): Promise<void> {
  const state = stateOf(target);
  const check = () => checkTransport(target);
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
  const logStream = logStreamOf(target);
  const drain = (output: Writable) =>
    isFile(state)
      ? untilEarlierWritten(output, () => isRotatedOut(output) || checkStream(output))
      : drainStream(output, unconfirmed);
  await allFinished(outputs.map(drain));
  const isSeen = logStream ? await drainRotating(logStream) : outputs.length || isFile(state);
  if (!isSeen) unconfirmed(`winston's transport ${target.constructor.name}`);
}
