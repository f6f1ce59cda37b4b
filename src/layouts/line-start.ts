import type { Level, LogRecord } from "../contract.js";

/**
 * Remembers the start of the last line, which lasts while the level, the logger and the millisecond
 * do. So each logger should have its own.
 */
export function lineStart(
  partsOf: (record: LogRecord) => unknown[],
): (record: LogRecord) => string {
  let level: Level | undefined;
  let time: number | undefined;
  let logger: string | undefined;
  let start = "";
  return (record) => {
    if (record.time !== time || record.level !== level || record.logger !== logger) {
      // Joined, not added, so that it is one piece when each line is flattened.
      start = partsOf(record).join("");
      ({ level, time, logger } = record);
    }
    return start;
  };
}
