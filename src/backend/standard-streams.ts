import type { Level } from "../contract.js";
import { nodeProcess, readVariable } from "../runtime.js";
import { isReplaced, mayHoldLines, writeCounted } from "./counted-write.js";

export type StreamName = "stdout" | "stderr";

export function writeConsole(line: string, level: Level): void {
  // console.trace would add a stack of its own.
  console[level === "trace" ? "debug" : level](line.slice(0, -1));
}

/** Returns once the line has left the process, so that an exit cannot lose it, unless `write` is replaced. */
export function writeStandard(name: StreamName, line: string, level: Level): void {
  const process = nodeProcess();
  // Looked up rather than imported, so that the same file loads in a browser.
  const fs = process?.getBuiltinModule?.("node:fs");
  if (!process) writeConsole(line, level);
  else if (!fs || isReplaced(process[name])) writeBlockingStream(process[name], line);
  else {
    const bytes = Buffer.from(line);
    for (let written = 0; written < bytes.length; ) {
      try {
        written += fs.writeSync(name === "stdout" ? 1 : 2, bytes, written);
      } catch (failure) {
        // Node makes the pipe non-blocking, so a full one answers EAGAIN: sleep, then try again.
        if ((failure as NodeJS.ErrnoException).code !== "EAGAIN") throw failure;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
  }
}

/** A test runner puts a console of its own in place of the global one, to capture output. */
export function isConsoleReplaced(): boolean {
  return !!console.constructor?.name?.endsWith("Console");
}

/** Jest or Vitest. A process that a test starts inherits their variables, but not their console. */
export function isUnderTestRunner(): boolean {
  return isConsoleReplaced() && !!(readVariable("VITEST") || readVariable("JEST_WORKER_ID"));
}

/** Standard error, unless a test runner is listening. */
export function writeDefault(line: string, level: Level): void {
  if (isConsoleReplaced()) writeConsole(line, level);
  else writeStandard("stderr", line, level);
}

/** Also for Node before 20.16, which has no `getBuiltinModule`. */
function writeBlockingStream(
  stream: NodeJS.WriteStream & { _handle?: { setBlocking?(blocking: boolean): void } },
  line: string,
): void {
  stream._handle?.setBlocking?.(true);
  if (!stream.listenerCount("error")) stream.on("error", () => {});
  if (mayHoldLines(stream)) writeCounted(stream, line);
  else stream.write(line);
}
