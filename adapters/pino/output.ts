import type { Writable } from "node:stream";
import {
  allFinished,
  checkStream,
  drainStream,
  type Flushable,
  isUtf8Stream,
  type Unconfirmed,
  untilCalledBack,
} from "../../src/adapter-kit.js";
import { drainSonicBoom, isSonicBoom } from "./sonic-boom.js";
import { drainThreadStream, isThreadStream } from "./thread-stream.js";

interface Multistream {
  streams: { stream: object }[];
  minLevel: number;
}

export const isMultistream = (stream: object): stream is Multistream =>
  Array.isArray((stream as Multistream).streams);

export function outputsOf(stream: object): object[] {
  return isMultistream(stream) ? stream.streams.flatMap((to) => outputsOf(to.stream)) : [stream];
}

/** The lowest level number that gets past a multistream's own filters. */
export function lowestLevelOf(stream: object): number {
  return isMultistream(stream) ? stream.minLevel : -Infinity;
}

/** Throws if an output is known to have failed. It runs after each write. */
export function checkOutputs(stream: object): void {
  for (const output of outputsOf(stream)) checkStream(output);
}

async function drain(output: object, unconfirmed: Unconfirmed): Promise<void> {
  if (isSonicBoom(output)) await drainSonicBoom(output);
  else if (isThreadStream(output)) {
    if (!(await drainThreadStream(output))) unconfirmed("a target of pino's transport");
  } else {
    // A stream's own flush may only start the writing, as zlib's does, so it is not the last word.
    if (typeof (output as Flushable).flush === "function" && !isUtf8Stream(output))
      await untilCalledBack((done) => (output as Flushable).flush(done));
    await drainStream(output as Writable, unconfirmed);
  }
}

export function flushOutputs(stream: object, unconfirmed: Unconfirmed): Promise<void> {
  return allFinished(outputsOf(stream).map((output) => drain(output, unconfirmed)));
}
