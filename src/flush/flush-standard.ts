import { notifyUnconfirmed } from "../reports/notices.js";
import { nodeProcess } from "../runtime.js";
import { mayHoldLines, untilCountedWritten } from "../stdio/counted-write.js";

const REPLACED = "the replaced write of a standard stream";

function standardStreams(): NodeJS.WriteStream[] {
  const process = nodeProcess();
  return process ? [process.stdout, process.stderr] : [];
}

/** Our own lines have left the process already, unless they went through a stream. */
export async function flushStandard(): Promise<void> {
  const areWritten = await Promise.all(standardStreams().map(untilCountedWritten));
  if (areWritten.includes(false)) notifyUnconfirmed(REPLACED);
}

/** For lines that other code gives to this stream, with no callback of ours. */
export function notifyIfReplaced(stream: unknown, unconfirmed = notifyUnconfirmed): void {
  if (standardStreams().some((each) => each === stream && mayHoldLines(each)))
    unconfirmed(REPLACED);
}
