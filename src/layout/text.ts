import type { JsonValue, Layout, Level, LogRecord } from "../contract.js";
import { parseTemplate } from "../message/template.js";
import { headline } from "../value/error-data.js";
import { isErrorData } from "../value/kinds.js";
import { show } from "../value/show.js";
import { bracket, showStory } from "./story.js";
import { forTerminal } from "./terminal.js";

const COLOURS = { trace: 90, debug: 36, info: 32, warn: 33, error: 31 };

/** The fields that the message lacks, then any errors. */
function showRest({ template, params, fields, errorData }: LogRecord): string {
  const keys = params?.length ? parseTemplate(template).keys : [];
  let pairs = "";
  let stories = errorData ? `\n${showStory(errorData)}` : "";
  let next = 0;
  for (const key in fields) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
    if (!Object.prototype.hasOwnProperty.call(fields, key)) continue;
    let value = fields[key] as JsonValue;
    // Most often the fields come in the order of their anchors.
    const index = keys[next] === key ? next : keys.indexOf(key);
    if (index >= 0) next = index + 1;
    if (isErrorData(value)) {
      if (value.stack !== errorData?.stack || value.message !== errorData.message) {
        stories += `\n${key}: ${showStory(value)}`;
        continue;
      }
      value = headline(value.type, value.message);
    }
    if (index < 0 || index >= (params?.length ?? 0)) pairs += `, ${key}=${show(value)}`;
  }
  return bracket(pairs) + stories;
}

const showUtc = (time: number) => new Date(time).toISOString();

/** Makes `time [LEVEL][logger] message …`. It reuses the last line's start. */
export function textLineLayout(colour = false, showTime = showUtc): Layout {
  let level: Level | undefined;
  let time: number | undefined;
  let logger: string | undefined;
  let start = "";
  return (record) => {
    if (record.time !== time || record.level !== level || record.logger !== logger) {
      const label = record.level.toUpperCase();
      const shown = colour ? `\x1b[${COLOURS[record.level]}m${label}\x1b[0m` : label;
      // Joined, not added, so that it is one piece when each line is flattened.
      start = [showTime(record.time), " [", shown, "][", forTerminal(record.logger), "] "].join("");
      ({ level, time, logger } = record);
    }
    return `${start}${forTerminal(record.message + showRest(record))}\n`;
  };
}
