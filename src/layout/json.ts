import type { JsonValue, Layout, LogRecord } from "../contract.js";
import { rankOf } from "../level.js";
import { fillingOf } from "../message/notes.js";
import { escapeJson } from "../value/json-text.js";
import { memoize } from "../value/memo.js";
import { showNumber } from "../value/show.js";
import { lineStart } from "./line-start.js";

/** `,"key":` in one piece. */
const memberStart = /* @__PURE__ */ memoize((key) => ["", `${JSON.stringify(key)}:`].join());

/** Completes a line that has begun with `{` and a member: the fields, the error, the message. */
export function finishJsonLine(start: string, record: LogRecord): string {
  const { fields, errorData, message } = record;
  // A value at an anchor is escaped once, for both its field and the message.
  const filling = fillingOf(record);
  let line = start;
  let json = filling?.template.jsonLiterals[0];
  let next = 0;
  for (const key in fields) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
    if (!Object.prototype.hasOwnProperty.call(fields, key)) continue;
    const value = fields[key] as JsonValue;
    const isText = typeof value === "string";
    const text = isText
      ? escapeJson(value)
      : typeof value === "number"
        ? showNumber(value)
        : JSON.stringify(value);
    line += isText ? `${memberStart(key)}"${text}"` : memberStart(key) + text;
    if (filling && value === filling.params[next])
      json += text + filling.template.jsonLiterals[++next];
  }
  if (errorData) line += `,"err":${JSON.stringify(errorData)}`;
  return `${line},"msg":"${next === filling?.params.length ? json : escapeJson(message)}"}\n`;
}

/** Makes lines in pino's layout. */
export function jsonLayout(): Layout {
  const startOf = lineStart(({ level, time, logger }) => [
    `{"level":${rankOf(level) * 10 + 10},"time":${time},"logger":`,
    JSON.stringify(logger),
  ]);
  return (record) => finishJsonLine(startOf(record), record);
}
