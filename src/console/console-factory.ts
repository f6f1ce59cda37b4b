import type { Layout } from "../contract.js";
import { checkedRules } from "../levels/level-spec.js";
import { checkOptions, expectThat } from "../setup.js";
import type { LevelsFactory } from "../wrappers/levels.js";
import { type Destination, openDestination } from "./destinations.js";
import { lineFactory } from "./line-factory.js";

export interface ConsoleOptions {
  /** By default the variable `IGNITE_LOG_FORMAT`, else `text`. */
  format?: "text" | "json" | Layout;
  /** A spec as for `withLevels`. By default the variable `IGNITE_LOG`, else `info`. */
  levels?: string;
  /**
   * An object's `write` gets each record as one string that ends in a newline. By default standard
   * error, or `console` where there is none or a test runner has replaced that.
   */
  destination?: Destination;
}

function endingInNewline(layout: Layout): Layout {
  return (record) => {
    const line = layout(record);
    expectThat(typeof line === "string", "a string from the layout", line);
    return line.endsWith("\n") ? line : `${line}\n`;
  };
}

/** The built-in backend: a line for each record, written before the log call returns. */
export function consoleFactory(options: ConsoleOptions = {}): LevelsFactory {
  checkOptions(options, ["format", "levels", "destination"]);
  const { format, levels, destination } = options;
  expectThat(
    format === undefined || format === "text" || format === "json" || typeof format === "function",
    'a layout function or the format "text" or "json"',
    format,
  );
  return lineFactory(
    typeof format === "function" ? endingInNewline(format) : format,
    levels === undefined ? undefined : checkedRules(levels),
    openDestination(destination),
  );
}
