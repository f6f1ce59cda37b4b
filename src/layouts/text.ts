import type { Layout, LogRecord } from "../contract.js";
import { parseTemplate } from "../record/template.js";
import { headline } from "../value/error-data.js";
import { isErrorData } from "../value/kinds.js";
import { show } from "../value/show.js";
import { lineStart } from "./line-start.js";
import { bracket, showStory } from "./story.js";
import { forTerminal } from "./terminal.js";

const COLOURS = { trace: 90, debug: 36, info: 32, warn: 33, error: 31 };

/** The fields that the message lacks, then any errors. */
function showRest({ template, params = [], fields, errorData }: LogRecord): string {
  const inMessage = params.length ? parseTemplate(template).indexOfKey : undefined;
  let pairs = "";
  let stories = errorData ? `\n${showStory(errorData)}` : "";
  for (const key in fields) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
    if (!Object.prototype.hasOwnProperty.call(fields, key)) continue;
    let value = fields[key];
    if (value === undefined) continue;
    if (isErrorData(value)) {
      if (value.stack !== errorData?.stack || value.message !== errorData.message) {
        stories += `\n${key}: ${showStory(value)}`;
        continue;
      }
      value = headline(value.type, value.message);
    }
    const index = inMessage?.[key];
    if (index === undefined || index >= params.length) pairs += `, ${key}=${show(value)}`;
  }
  return bracket(pairs) + stories;
}

/** The message with all that it lacks, safe for a terminal. */
export const showMessage = (record: LogRecord) => forTerminal(record.message + showRest(record));

const showUtc = (time: number) => new Date(time).toISOString();

/** Makes `time [LEVEL][logger] message …`. */
export function textLineLayout(colour = false, showTime = showUtc): Layout {
  const startOf = lineStart(({ level, time, logger }) => {
    const label = level.toUpperCase();
    const shown = colour ? `\x1b[${COLOURS[level]}m${label}\x1b[0m` : label;
    return [showTime(time), ` [${shown}][${forTerminal(logger)}] `];
  });
  return (record) => `${startOf(record)}${showMessage(record)}\n`;
}
