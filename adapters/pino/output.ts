import {
  allFinished,
  drainStream,
  type QueueingStream,
  untilDrained,
} from "../../src/output/drain.js";
import { watchStream } from "../../src/output/stream-failures.js";
import { drainSonicBoom, isSonicBoom, watchSonicBoom } from "./sonic-boom.js";
import { isThreadStream, watchThreadStream } from "./thread-stream.js";

interface Multistream {
  streams: { stream: object }[];
  minLevel: number;
}

/** What `pino.transport` returns, and any other destination with a flush of its own. */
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
  if (!isMultistream(stream)) return watchStream(stream);
  // Streams can be added later, so the list is read each time.
  const watchAll = () => stream.streams.map((to) => watchOutputs(to.stream));
  watchAll();
  return () => {
    for (const check of watchAll()) check();
  };
}

async function drainFlushable(stream: Flushable): Promise<void> {
  let outcome: { failure?: unknown } | undefined;
  stream.flush((failure) => {
    outcome = { failure };
  });
  await untilDrained(() => (outcome ? 0 : 1));
  if (outcome?.failure) throw outcome.failure;
}

function drain(output: object): Promise<void> {
  if (isSonicBoom(output)) return drainSonicBoom(output);
  const hasFlush = typeof (output as Flushable).flush === "function";
  return hasFlush ? drainFlushable(output as Flushable) : drainStream(output as QueueingStream);
}

export function flushOutputs(stream: object): Promise<void> {
  return allFinished(outputsOf(stream).map(drain));
}
