import { expectThat } from "../checks.js";
import { drainStream } from "../flush/drain.js";
import { flushStandard, notifyIfReplaced } from "../flush/flush-standard.js";
import { reportLostLines } from "../reports/notices.js";
import { type WatchedStream, watchStream } from "../reports/stream-failures.js";
import { nodeProcess } from "../runtime.js";
import { mayHoldLines } from "../stdio/counted-write.js";
import { isConsoleReplaced, writeConsole } from "../stdio/global-console.js";
import {
  makeBlocking,
  type StreamName,
  writeDefault,
  writeStandard,
} from "../stdio/standard-streams.js";
import type { LineOutput } from "./line-output.js";

/** Where the console's lines go. */
export type Destination =
  | "stdout"
  | "stderr"
  | "console"
  | {
      /** Gets each record as one string that ends in a newline. */
      write(line: string): unknown;
    };

function standardOutput(name: StreamName): LineOutput {
  makeBlocking(name);
  return {
    write: (line, level) => writeStandard(name, line, level, reportLostLines),
    flush: flushStandard,
    stream: nodeProcess()?.[name],
  };
}

function flushConsole(): void {
  if (!isConsoleReplaced()) notifyIfReplaced(nodeProcess()?.stdout);
}

/** Whether the lines end in `console`, where each needs a call at its own level. */
export function isConsole(destination: Destination | undefined): boolean {
  if (typeof destination === "object") return false;
  return destination === "console" || !nodeProcess() || (!destination && isConsoleReplaced());
}

export function openDestination(destination: Destination | undefined): LineOutput {
  if (destination === undefined) {
    const write: LineOutput["write"] = (line, level) => writeDefault(line, level, reportLostLines);
    return { ...standardOutput("stderr"), write };
  }
  if (destination === "console") return { write: writeConsole, flush: flushConsole };
  if (destination === "stdout" || destination === "stderr") return standardOutput(destination);
  expectThat(
    typeof destination?.write === "function",
    '"stdout", "stderr", "console" or a destination with write(line)',
    destination,
  );
  const process = nodeProcess();
  for (const name of ["stdout", "stderr"] as const) {
    // These streams do not show what they still hold, so a flush could not wait for it.
    if (destination === process?.[name] && (process.versions.bun || mayHoldLines(process[name])))
      return standardOutput(name);
  }

  const { check } = watchStream(destination as WatchedStream);
  return {
    write(line) {
      const result = destination.write(line);
      check();
      return result;
    },
    flush: () => drainStream(destination),
    stream: destination,
  };
}
