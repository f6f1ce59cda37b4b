import type { Level, LogRecord } from "../contract.js";

/** Where a factory's lines go. */
export interface LineOutput {
  write(line: string, level: Level, record: LogRecord): unknown;
  flush?(): Promise<void> | void;
  /** Asked whether it is a terminal. */
  stream?: object;
}
