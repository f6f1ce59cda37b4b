import type { JsonValue, LogRecord } from "../contract.js";
import { rankOf } from "../level.js";

/** One line in pino's layout. */
export function jsonLine(record: LogRecord): string {
  const { fields, errorData } = record;
  let line = `{"level":${rankOf(record.level) * 10 + 10},"time":${record.time},"logger":${JSON.stringify(record.logger)}`;
  for (const key of Object.keys(fields))
    line += `,${JSON.stringify(key)}:${JSON.stringify(fields[key] as JsonValue)}`;
  if (errorData) line += `,"err":${JSON.stringify(errorData)}`;
  return `${line},"msg":${JSON.stringify(record.message)}}\n`;
}
