// The descriptors behind standard output and error, which take a line at once.
import { nodeModule, nodeProcess } from "../runtime.js";

export type StreamName = "stdout" | "stderr";

/** A standard stream. Only one that leads into a pipe or terminal has a `_handle`. */
export type StandardStream = NodeJS.WriteStream & {
  _handle?: { setBlocking?(blocking: boolean): void; writeQueueSize?: number };
};

const DESCRIPTORS = { stdout: 1, stderr: 2 };

let fs: typeof import("node:fs") | undefined;

function nodeFs(): typeof fs {
  fs ??= nodeProcess() && nodeModule("fs");
  return fs;
}

export const canReachDescriptors = () => !!nodeFs();

/** Whether standard output and error lead into one pipe, as after `2>&1 |`. */
export function areOnePipe(): boolean {
  try {
    return canReachDescriptors() && nodeFs()?.fstatSync(1).ino === nodeFs()?.fstatSync(2).ino;
  } catch {
    return false;
  }
}

/** Returns once the whole text has left the process. */
export function writeDescriptor(name: StreamName, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += nodeFs()?.writeSync(DESCRIPTORS[name], bytes, written) ?? bytes.length;
    } catch (failure) {
      // Node makes the pipe non-blocking, so a full one answers EAGAIN: sleep, then try again.
      if ((failure as NodeJS.ErrnoException).code !== "EAGAIN") throw failure;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
