import { writeDefault } from "../backend/standard-streams.js";
import type { Layout, Level, LogBackend, LogRecord } from "../contract.js";
import { rankOf } from "../contract.js";
import { jsonLayout } from "../layouts/json.js";
import { wantsColour } from "../layouts/terminal.js";
import { textLineLayout } from "../layouts/text.js";
import type { LevelRules } from "../levels/level-spec.js";
import { liveRules } from "../levels/live-rules.js";
import type { LevelsFactory } from "../levels/with-levels.js";
import { nodeProcess } from "../runtime.js";
import { formatFromEnvironment, rulesFromEnvironment } from "./environment.js";

/** Where a factory's lines go. */
export interface LineOutput {
  write(line: string, level: Level, record: LogRecord): unknown;
  flush?(): Promise<void> | void;
  /** Asked whether it is a terminal. */
  stream?: object;
}

export function defaultOutput(): LineOutput {
  return { write: writeDefault, stream: nodeProcess()?.stderr };
}

/**
 * Text or JSON lines to an output. With no arguments it is the process default, which needs none of
 * the checks and options of `consoleFactory`, and so keeps them out of a bundle.
 */
export function lineFactory(
  format: "text" | "json" | Layout = formatFromEnvironment(),
  rules: LevelRules = rulesFromEnvironment(),
  output: LineOutput = defaultOutput(),
): LevelsFactory {
  const { follow, setLevel } = liveRules(rules, "info");
  const colour = format === "text" && wantsColour(output.stream);
  const { write } = output;
  function forName(name: string): LogBackend {
    const lowestRank = follow(name);
    const layout =
      format === "json" ? jsonLayout() : format === "text" ? textLineLayout(colour) : format;
    return {
      isEnabled: (level) => rankOf(level) >= lowestRank(),
      log: (record) => write(layout(record), record.level, record),
    };
  }
  return { forName, flush: async () => output.flush?.(), setLevel };
}
