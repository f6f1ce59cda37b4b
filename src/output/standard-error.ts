import type { Level } from "../contract.js";

/** Node's `process`; `undefined` in a browser, also where a bundler adds an imitation. */
export function nodeProcess(): NodeJS.Process | undefined {
  const { process } = globalThis;
  return process?.versions?.node && process.stderr ? process : undefined;
}

/**
 * Returns once the line has left the process, so that an exit cannot lose it. Throws if it cannot
 * be written. In a browser the line goes to `console`.
 */
export function writeStandardError(line: string, level: Level): void {
  const process = nodeProcess();
  // Looked up rather than imported, so that the same file loads in a browser.
  const fs = process?.getBuiltinModule?.("node:fs");
  if (fs) {
    const bytes = Buffer.from(line);
    for (let written = 0; written < bytes.length; ) {
      try {
        written += fs.writeSync(2, bytes, written);
      } catch (failure) {
        // Node makes the pipe non-blocking, so a full one answers EAGAIN: sleep, then try again.
        if ((failure as NodeJS.ErrnoException).code !== "EAGAIN") throw failure;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
  } else if (process) {
    writeBlockingStream(process.stderr, line);
  } else {
    // console.trace would add a stack of its own.
    console[level === "trace" ? "debug" : level](line.slice(0, -1));
  }
}

/** For Node before 20.16, which has no `getBuiltinModule`. */
function writeBlockingStream(
  stream: NodeJS.WriteStream & { _handle?: { setBlocking?(blocking: boolean): void } },
  line: string,
): void {
  stream._handle?.setBlocking?.(true);
  if (!stream.listenerCount("error")) stream.on("error", () => {});
  stream.write(line);
}
