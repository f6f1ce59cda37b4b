import { type LoggerFactory, rankOf } from "../contract.js";
import { flushStandard } from "../flush/flush-standard.js";
import { jsonLayout } from "../layouts/json.js";
import { wantsColour } from "../layouts/terminal.js";
import { textLineLayout } from "../layouts/text.js";
import { findRule } from "../levels/live-rules.js";
import { reportLostLines } from "../reports/notices.js";
import { notingFailedRecord } from "../reports/report-rules.js";
import { nodeProcess } from "../runtime.js";
import { writeDefault } from "../stdio/standard-streams.js";
import { isBrowser, writeWithObjects } from "./browser-console.js";
import { formatFromEnvironment, rulesFromEnvironment } from "./environment.js";
import type { LineOutput } from "./line-output.js";

/** As `consoleFactory()`, for a program that sets no default. That one's options stay out of its bundle. */
export function fallbackFactory(): LoggerFactory {
  const format = formatFromEnvironment();
  const rules = rulesFromEnvironment();
  const colour = wantsColour(nodeProcess()?.stderr);
  const write: LineOutput["write"] =
    format === "text" && isBrowser()
      ? writeWithObjects
      : (line, level) => writeDefault(line, level, reportLostLines);
  return {
    forName(name) {
      const lowest = findRule(rules, name) ?? rankOf("info");
      const layout = format === "json" ? jsonLayout() : textLineLayout(colour);
      return {
        isEnabled: (level) => rankOf(level) >= lowest,
        log: notingFailedRecord((record) => write(layout(record), record.level, record)),
      };
    },
    flush: flushStandard,
  };
}
