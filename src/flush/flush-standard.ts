import { notifyUnconfirmed } from "../reports/notices.js";
import { nodeProcess } from "../runtime.js";
import { mayHoldLines, untilCountedWritten } from "../stdio/counted-write.js";
import { flushPipes } from "../stdio/standard-streams.js";

const REPLACED = "the replaced write of a standard stream";

function standardStreams(): NodeJS.WriteStream[] {
  const process = nodeProcess();
  return process ? [process.stdout, process.stderr] : [];
}

/** Waits for our lines that stand behind another write, or went through a stream. */
export async function flushStandard(): Promise<void> {
  const counted = standardStreams().map(untilCountedWritten);
  const areWritten = await Promise.all([flushPipes(), ...counted]);
  if (areWritten.includes(false)) notifyUnconfirmed(REPLACED);
}

/** Says that a replaced `write` may hold the lines that other code gave it, with no callback of ours. */
export function notifyIfReplaced(stream: unknown, unconfirmed = notifyUnconfirmed): void {
  if (standardStreams().some((each) => each === stream && mayHoldLines(each)))
    unconfirmed(REPLACED);
}
