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

/** Lines that end in `finishJsonLine`, and can therefore take the fast path. */
export interface JsonLines {
  /** Each logger gets a layout of its own, which remembers the start of its last line. */
  forLogger(): Layout;
  /** Whether the layout renames a field of this name. */
  readonly reserves: (key: string) => boolean;
}

const reservesNone = () => false;

const linesByLayout = /* @__PURE__ */ new WeakMap<Layout, JsonLines>();

export function withFastPath(lines: JsonLines): Layout {
  const layout = lines.forLogger();
  linesByLayout.set(layout, lines);
  return layout;
}

export function jsonLinesOf(format: "text" | "json" | Layout): JsonLines | undefined {
  if (typeof format === "function") return linesByLayout.get(format);
  return format === "json" ? { forLogger: jsonLayout, reserves: reservesNone } : undefined;
}
