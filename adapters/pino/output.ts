import type { Writable } from "node:stream";
import { allFinished, drainStream, untilCalledBack, watchStream } from "../../src/adapter-kit.js";
import { drainSonicBoom, isSonicBoom, watchSonicBoom } from "./sonic-boom.js";
import { drainThreadStream, isThreadStream, watchThreadStream } from "./thread-stream.js";

interface Multistream {
  streams: { stream: object }[];
  minLevel: number;
}

/** A destination with a flush of its own. */
interface Flushable {
  flush(done: (failure?: unknown) => void): void;
}

const isMultistream = (stream: object): stream is Multistream =>
  Array.isArray((stream as Multistream).streams);

function outputsOf(stream: object): object[] {
  return isMultistream(stream) ? stream.streams.flatMap((to) => outputsOf(to.stream)) : [stream];
}

/** The lowest level number that gets past a multistream's own filters. */
export function lowestLevelOf(stream: object): number {
  return isMultistream(stream) ? stream.minLevel : -Infinity;
}

/** Returns a check to run after each write: it throws if an output has failed. */
export function watchOutputs(stream: object): () => void {
  if (isSonicBoom(stream)) watchSonicBoom(stream);
  if (isThreadStream(stream)) watchThreadStream(stream);
  if (!isMultistream(stream)) return watchStream(stream).check;
  // Streams can be added later, so the list is read each time.
  const watchAll = () => stream.streams.map((to) => watchOutputs(to.stream));
  watchAll();
  return () => {
    for (const check of watchAll()) check();
  };
}

function drain(output: object): Promise<void> {
  if (isSonicBoom(output)) return drainSonicBoom(output);
  if (isThreadStream(output)) return drainThreadStream(output);
  return typeof (output as Flushable).flush === "function"
    ? untilCalledBack((done) => (output as Flushable).flush(done))
    : drainStream(output as Writable);
}

export function flushOutputs(stream: object): Promise<void> {
  return allFinished(outputsOf(stream).map(drain));
}
