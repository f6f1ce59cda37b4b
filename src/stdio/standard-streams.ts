// A line goes to the console, to a standard stream's descriptor, or through that stream.
import type { Level } from "../contract.js";
import { nodeProcess, readVariable } from "../runtime.js";
import { isReplaced, type OnFailure, writeCounted } from "./counted-write.js";

export type StreamName = "stdout" | "stderr";

export function writeConsole(line: string, level: Level): void {
  // console.trace would add a stack of its own.
  console[level === "trace" ? "debug" : level](line.slice(0, -1));
}

/** A test runner or a test puts a console of its own in place of the global one, to capture output. */
export function isConsoleReplaced(): boolean {
  if (console.constructor?.name?.endsWith("Console")) return true;
  // A copy, as in `{ ...console, info: jest.fn() }`, lacks the tag.
  return !(Symbol.toStringTag in console) && hasRunnersVariable();
}

const hasRunnersVariable = () => !!(readVariable("VITEST") || readVariable("JEST_WORKER_ID"));

/** Jest or Vitest. A process that a test starts inherits their variables, but not their console. */
export const isUnderTestRunner = () => isConsoleReplaced() && hasRunnersVariable();

/** Standard error, unless a test runner is listening. */
export function writeDefault(line: string, level: Level, onFailure?: OnFailure): void {
  if (isConsoleReplaced()) writeConsole(line, level);
  else writeStandard("stderr", line, level, onFailure);
}

/**
 * An exit after this loses nothing, unless `write` is replaced. A failure is thrown, or given to
 * `onFailure` if it comes later.
 */
export function writeStandard(
  name: StreamName,
  line: string,
  level: Level,
  onFailure?: OnFailure,
): void {
  const stream = streamToUse(name);
  if (stream) writeStream(stream, line, onFailure);
  else if (nodeProcess()) writeDescriptor(name === "stdout" ? 1 : 2, line);
  else writeConsole(line, level);
}

/** A pipe's has a `_handle`. A file's and a worker's have none. */
type StandardStream = NodeJS.WriteStream & {
  fd: number;
  _handle?: { setBlocking?(blocking: boolean): void };
};

// Looked up rather than imported, so that the same file loads in a browser. Node has it from 20.16.
const nodeFs = () => nodeProcess()?.getBuiltinModule?.("node:fs");

/** Node queues what a full pipe does not take, and a write to the descriptor would pass that queue. */
const hasQueue = (stream: StandardStream) => !!stream._handle && stream.writableLength > 0;

let isOnePipe: boolean | undefined;

/** The stream of this name, and the other one too if both lead into one pipe, as after `2>&1 |`. */
function streamsInto(name: StreamName): StandardStream[] {
  const process = nodeProcess();
  if (!process) return [];
  try {
    isOnePipe ??= !!nodeFs() && nodeFs()?.fstatSync(1).ino === nodeFs()?.fstatSync(2).ino;
  } catch {
    isOnePipe = false;
  }
  return isOnePipe
    ? [process[name], process[name === "stdout" ? "stderr" : "stdout"]]
    : [process[name]];
}

/** The stream that a line must go through, or `undefined` if its descriptor will do. */
export function streamToUse(name: StreamName): StandardStream | undefined {
  const streams = streamsInto(name);
  const [own] = streams;
  // A Windows console would read the descriptor's UTF-8 in its own code page.
  if (own && (own.isTTY || isReplaced(own) || !nodeFs())) return own;
  return streams.find(hasQueue);
}

/** From now on other code's writes are complete when they return, so none of our lines must wait. */
export function makeBlocking(name: StreamName): void {
  for (const stream of streamsInto(name)) stream._handle?.setBlocking?.(true);
}

function writeDescriptor(descriptor: number, line: string): void {
  const bytes = Buffer.from(line);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += nodeFs()?.writeSync(descriptor, bytes, written) ?? bytes.length;
    } catch (failure) {
      // Node makes the pipe non-blocking, so a full one answers EAGAIN: sleep, then try again.
      if ((failure as NodeJS.ErrnoException).code !== "EAGAIN") throw failure;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function writeStream(stream: StandardStream, line: string, onFailure?: OnFailure): void {
  stream._handle?.setBlocking?.(true);
  writeCounted(stream, line, onFailure);
  if (hasQueue(stream) && !isReplaced(stream)) keepForExit(stream, line);
}

/** Our lines that wait in a stream's queue, which an exit drops. */
const queued = /* @__PURE__ */ new Set<{ stream: StandardStream; line: string }>();

function keepForExit(stream: StandardStream, line: string): void {
  const process = nodeProcess() as NodeJS.Process & { _exiting?: boolean };
  const entry = { stream, line };
  if (!queued.size) process.on("exit", writeQueued);
  queued.add(entry);
  stream.write("", () => {
    queued.delete(entry);
    if (!queued.size) process.off("exit", writeQueued);
  });
  // A listener that is added during the exit would not be called.
  if (process._exiting) writeQueued();
}

const cutOff = /* @__PURE__ */ new WeakSet<StandardStream>();

function writeQueued(): void {
  nodeProcess()?.off("exit", writeQueued);
  try {
    for (const { stream, line } of queued) {
      if (!hasQueue(stream)) continue;
      // The write that was under way ends in the middle of its line.
      writeDescriptor(stream.fd, cutOff.has(stream) ? line : `\n${line}`);
      cutOff.add(stream);
    }
  } catch {
    // The reader has gone, and the process is ending.
  }
  queued.clear();
}
