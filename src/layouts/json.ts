import type { Layout, LogRecord } from "../contract.js";
import { rankOf } from "../contract.js";
import { JsonRecord } from "../record/json-record.js";
import { appendMembers, escapeJson } from "../value/json-text.js";
import { lineStart } from "./line-start.js";

/** Completes a line that has begun with `{` and a member: the fields, the error, the message. */
export function finishJsonLine(start: string, record: LogRecord): string {
  if (record instanceof JsonRecord) return start + record.json;
  let line = appendMembers(start, record.fields);
  if (record.errorData) line += `,"err":${JSON.stringify(record.errorData)}`;
  return `${line},"msg":"${escapeJson(record.message)}"}\n`;
}

/** Makes lines in pino's layout. */
export function jsonLayout(): Layout {
  const startOf = lineStart(({ level, time, logger }) => [
    `{"level":${rankOf(level) * 10 + 10},"time":${time},"logger":`,
    JSON.stringify(logger),
  ]);
  return (record) => finishJsonLine(startOf(record), record);
}
