import { checkOptions, expectThat } from "../checks.js";
import { type Layout, type LogBackend, type LogRecord, rankOf } from "../contract.js";
import { jsonLinesOf } from "../layouts/json.js";
import { wantsColour } from "../layouts/terminal.js";
import { textLineLayout } from "../layouts/text.js";
import { checkedRules } from "../levels/level-spec.js";
import { liveRules } from "../levels/live-rules.js";
import type { LevelsFactory } from "../levels/with-levels.js";
import { writingJson } from "../record/json-call.js";
import { notingFailedRecord } from "../reports/report-rules.js";
import { batched } from "./batch.js";
import { isBrowser, writeWithObjects } from "./browser-console.js";
import { type Destination, isConsole, openDestination } from "./destinations.js";
import { formatFromEnvironment, rulesFromEnvironment } from "./environment.js";

/** How `consoleFactory` writes, and where. */
export interface ConsoleOptions {
  /** How a line looks. By default the variable `IGNITE_LOG_FORMAT`, else `text`. */
  format?: "text" | "json" | Layout;
  /** Levels, as in `info,shop.db=debug`. By default the variable `IGNITE_LOG`, else `info`. */
  levels?: string;
  /**
   * An object's `write` gets each record as one string that ends in a newline. By default standard
   * error, or `console` where there is none or a test runner has replaced that.
   */
  destination?: Destination;
  /** Several lines to a write, at the latest at the end of the event loop's turn. Off by default. */
  batch?: boolean;
}

function endingInNewline(layout: Layout): Layout {
  return (record) => {
    const line = layout(record);
    expectThat(typeof line === "string", "a string from the layout", line);
    return line.endsWith("\n") ? line : `${line}\n`;
  };
}

/** The built-in backend: a line for each record, written at once unless it is batched. */
export function consoleFactory(options: ConsoleOptions = {}): Required<LevelsFactory> {
  checkOptions(options, ["batch", "format", "levels", "destination"]);
  const { format, levels, destination, batch = false } = options;
  expectThat(
    format === undefined || format === "text" || format === "json" || typeof format === "function",
    'a layout function or the format "text" or "json"',
    format,
  );
  expectThat(typeof batch === "boolean", "batch as a boolean", batch);
  const rules = levels === undefined ? rulesFromEnvironment() : checkedRules(levels);
  const opened = openDestination(destination);
  const output = batch && !isConsole(destination) ? batched(opened) : opened;
  const chosen = format ?? formatFromEnvironment();
  // A program reads a line of JSON, and a layout function may leave fields out on purpose.
  const showsObjects = chosen === "text" && isConsole(destination) && isBrowser();
  const write = showsObjects ? writeWithObjects : output.write;
  const json = jsonLinesOf(chosen);
  const colour = wantsColour(output.stream);
  const { follow, controls } = liveRules(rules, "info");

  function forName(name: string): LogBackend {
    const lowestRank = follow(name);
    const layout =
      json?.forLogger() ??
      (typeof chosen === "function" ? endingInNewline(chosen) : textLineLayout(colour));
    const log = (record: LogRecord) => write(layout(record), record.level, record);
    const backend: LogBackend = {
      isEnabled: (level) => rankOf(level) >= lowestRank(),
      log: notingFailedRecord(log),
    };
    if (!json) return backend;
    const jsonOutput = { log, reserves: json.reserves };
    return writingJson(backend, () => jsonOutput);
  }
  return { forName, flush: async () => output.flush?.(), ...controls };
}
