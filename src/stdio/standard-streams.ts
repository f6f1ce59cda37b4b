// A line goes to the console, to a standard stream's descriptor, or through that stream.
import type { Level } from "../contract.js";
import { nodeProcess } from "../runtime.js";
import { isReplaced, type OnFailure, writeCounted } from "./counted-write.js";
import {
  areOnePipe,
  canReachDescriptors,
  type StandardStream,
  type StreamName,
} from "./descriptor.js";
import { isConsoleReplaced, writeConsole } from "./global-console.js";
import { Pipe } from "./pipe.js";

export type { StreamName };

/** Writes to standard error, unless a test runner is listening. */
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
  const process = nodeProcess();
  if (!process) writeConsole(line, level);
  else if (needsStream(process[name])) writeStream(process[name], line, onFailure);
  else pipeOf(process, name).write(name, line, onFailure);
}

function writeStream(stream: StandardStream, line: string, onFailure?: OnFailure): void {
  // Only then does an exit lose nothing that the stream was given.
  stream._handle?.setBlocking?.(true);
  writeCounted(stream, line, onFailure);
}

/** Whether lines must go through the stream. A Windows console garbles its descriptor's UTF-8. */
const needsStream = (stream: StandardStream) =>
  stream.isTTY || isReplaced(stream) || !canReachDescriptors();

let pipes: Record<StreamName, Pipe> | undefined;

function pipeOf(process: NodeJS.Process, name: StreamName): Pipe {
  if (!pipes) {
    const both = areOnePipe() ? new Pipe(process, ["stdout", "stderr"]) : undefined;
    pipes = {
      stdout: both ?? new Pipe(process, ["stdout"]),
      stderr: both ?? new Pipe(process, ["stderr"]),
    };
  }
  return pipes[name];
}

/** Whether `writeStandard` would give a line straight to the descriptor now. */
export function isDescriptorFree(name: StreamName): boolean {
  const process = nodeProcess();
  return !process || !(needsStream(process[name]) || pipeOf(process, name).isBusy);
}

/** Makes other code's writes complete when they return. Only an application's output may do this. */
export function makeBlocking(name: StreamName): void {
  const process = nodeProcess();
  if (process) pipeOf(process, name).makeBlocking();
}

/** Resolves once the lines that wait behind another write are written or reported. */
export async function flushPipes(): Promise<void> {
  await Promise.all([pipes?.stdout.flush(), pipes?.stderr.flush()]);
}
