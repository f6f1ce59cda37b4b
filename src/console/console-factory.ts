import { checkOptions, expectThat } from "../checks.js";
import type { Layout } from "../contract.js";
import { checkedRules } from "../levels/level-spec.js";
import type { LevelsFactory } from "../levels/with-levels.js";
import { batched } from "./batch.js";
import { type Destination, isConsole, openDestination } from "./destinations.js";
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
export function consoleFactory(options: ConsoleOptions = {}): LevelsFactory {
  checkOptions(options, ["batch", "format", "levels", "destination"]);
  const { format, levels, destination, batch = false } = options;
  expectThat(
    format === undefined || format === "text" || format === "json" || typeof format === "function",
    'a layout function or the format "text" or "json"',
    format,
  );
  expectThat(typeof batch === "boolean", "batch as a boolean", batch);
  const rules = levels === undefined ? undefined : checkedRules(levels);
  const output = openDestination(destination);
  return lineFactory(
    typeof format === "function" ? endingInNewline(format) : format,
    rules,
    batch && !isConsole(destination) ? batched(output) : output,
  );
}
