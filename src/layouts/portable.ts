import { checkOptions, expectThat } from "../checks.js";
import type { Layout } from "../contract.js";
import { JsonRecord } from "../record/json-record.js";
import { renameTaken } from "../record/rename-fields.js";
import { escapeJson } from "../value/json-text.js";
import { finishJsonLine, withFastPath } from "./json.js";
import { lineStart } from "./line-start.js";

/** What `portableLayout` adds to a line. */
export interface PortableLayoutOptions {
  /** Adds the message's text before its placeholders were filled, to group records by. Off by default. */
  template?: boolean;
}

let lastTime = Number.NaN;
let lastTimestamp = "";

/** Costs as much as the rest of a line, so all loggers share it for a millisecond. */
function timestampOf(time: number): string {
  if (time !== lastTime) [lastTime, lastTimestamp] = [time, new Date(time).toISOString()];
  return lastTimestamp;
}

/** The JSON layout with a start that log services read: the level's name, and an RFC 3339 time. */
export function portableLayout(options: PortableLayoutOptions = {}): Layout {
  checkOptions(options, ["template"]);
  const { template: hasTemplate = false } = options;
  expectThat(typeof hasTemplate === "boolean", "template as a boolean", hasTemplate);
  const taken = new Set(hasTemplate ? ["timestamp", "template"] : ["timestamp"]);

  function forLogger(): Layout {
    const startOf = lineStart(({ level, time, logger }) => [
      `{"level":"${level}","timestamp":"${timestampOf(time)}","logger":"`,
      escapeJson(logger),
      '"',
    ]);
    return (record) => {
      const template = hasTemplate ? `,"template":"${escapeJson(record.template)}"` : "";
      const renamed =
        record instanceof JsonRecord
          ? record
          : { ...record, fields: renameTaken(record.fields, taken) };
      return finishJsonLine(startOf(record) + template, renamed);
    };
  }
  return withFastPath({ forLogger, reserves: (key) => taken.has(key) });
}
