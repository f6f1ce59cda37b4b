import type { JsonValue, Level, LogRecord } from "../contract.js";
import { rankOf } from "../level.js";
import { escapeJson } from "../value/json-text.js";
import { memoize } from "../value/memo.js";
import { showNumber } from "../value/show.js";

/** `,"key":` in one piece. */
const memberStart = /* @__PURE__ */ memoize((key) => ["", `${JSON.stringify(key)}:`].join());

/** What `JSON.stringify` gives for plain data. A short string takes half the time this way. */
function toJson(value: JsonValue): string {
  if (typeof value === "number") return showNumber(value);
  return typeof value === "string" ? `"${escapeJson(value)}"` : JSON.stringify(value);
}

/** Completes a line that has begun with `{` and a member: the fields, the error, the message. */
export function finishJsonLine(start: string, record: LogRecord): string {
  const { fields, errorData, message } = record;
  let line = start;
  for (const key in fields) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
    if (Object.prototype.hasOwnProperty.call(fields, key))
      line += memberStart(key) + toJson(fields[key] as JsonValue);
  }
  if (errorData) line += `,"err":${JSON.stringify(errorData)}`;
  return `${line},"msg":"${escapeJson(message)}"}\n`;
}

/** Makes lines in pino's layout. It reuses the last line's start, so each logger has its own. */
export function jsonLayout(): (record: LogRecord) => string {
  let level: Level | undefined;
  let time: number | undefined;
  let logger: string | undefined;
  let start = "";
  return (record) => {
    if (record.time !== time || record.level !== level || record.logger !== logger) {
      ({ level, time, logger } = record);
      // Joined, not added, so that it is one piece when each line is flattened.
      start = [
        '{"level":',
        rankOf(level) * 10 + 10,
        ',"time":',
        time,
        ',"logger":',
        toJson(logger),
      ].join("");
    }
    return finishJsonLine(start, record);
  };
}
