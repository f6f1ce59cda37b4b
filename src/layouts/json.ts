import type { JsonValue, Layout, LogRecord } from "../contract.js";
import { rankOf } from "../contract.js";
import { fillingOf, interleave, type Template } from "../record/template.js";
import { escapeJson, JsonText } from "../value/json-text.js";
import { memoize } from "../value/memo.js";
import { showNumber } from "../value/show.js";
import { lineStart } from "./line-start.js";

/** `,"key":` in one piece. */
const memberStart = /* @__PURE__ */ memoize((key) => ["", `${JSON.stringify(key)}:`].join());

function needsNoEscape(template: Template): boolean {
  template.isPlain ??= escapeJson(template.text) === template.text;
  return template.isPlain;
}

/** Completes a line that has begun with `{` and a member: the fields, the error, the message. */
export function finishJsonLine(start: string, record: LogRecord): string {
  const { fields, errorData } = record;
  // A value at an anchor is escaped once, for both its field and the message.
  const filling = fillingOf(record);
  let escapedParams: JsonValue[] | undefined;
  let seenParams = 0;
  let line = start;
  for (const key in fields) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
    if (!Object.prototype.hasOwnProperty.call(fields, key)) continue;
    const value = fields[key] as JsonValue;
    const isParam = filling && typeof value !== "object" && value === filling.params[seenParams];
    line += memberStart(key);
    if (typeof value === "string") {
      const text = escapeJson(value);
      line += `"${text}"`;
      if (isParam && text !== value) {
        escapedParams ??= [...filling.params];
        escapedParams[seenParams] = text;
      }
    } else if (typeof value === "number") line += showNumber(value);
    else line += value instanceof JsonText ? value.text : JSON.stringify(value);
    if (isParam) seenParams++;
  }
  if (errorData) line += `,"err":${JSON.stringify(errorData)}`;

  let { message } = record;
  if (!filling || seenParams < filling.params.length || !needsNoEscape(filling.template))
    message = escapeJson(message);
  else if (escapedParams) message = interleave(filling.template, escapedParams);
  return `${line},"msg":"${message}"}\n`;
}

/** Makes lines in pino's layout. */
export function jsonLayout(): Layout {
  const startOf = lineStart(({ level, time, logger }) => [
    `{"level":${rankOf(level) * 10 + 10},"time":${time},"logger":`,
    JSON.stringify(logger),
  ]);
  return (record) => finishJsonLine(startOf(record), record);
}

/** The same line as `jsonLayout` gives, from far less code, for the default that is in every bundle. */
export function smallJsonLayout(record: LogRecord): string {
  const { level, time, logger } = record;
  const start = JSON.stringify({ level: rankOf(level) * 10 + 10, time, logger });
  const rest = JSON.stringify({ ...record.fields, err: record.errorData, msg: record.message });
  return `${start.slice(0, -1)},${rest.slice(1)}\n`;
}
