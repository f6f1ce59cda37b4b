import type { LogBackend, LogRecord } from "../contract.js";
import { jsonLayout } from "../layout/json.js";
import { textLine } from "../layout/text.js";
import { rankOf } from "../level.js";
import { checkedRules, type LevelRules, parseLevelSpec } from "../levels/level-spec.js";
import { liveRules } from "../levels/live-rules.js";
import { drainStream } from "../output/drain.js";
import { notify } from "../output/notices.js";
import { nodeProcess, writeStandardError } from "../output/standard-error.js";
import { type WatchedStream, watchStream } from "../output/stream-failures.js";
import { checkOptions, expectThat } from "../setup.js";
import type { LevelsFactory } from "../wrappers/levels.js";

export interface ConsoleOptions {
  /** `text` by default. */
  format?: "text" | "json";
  /** A spec as for `withLevels`. By default the variable `IGNITE_LOG`, else `info`. */
  levels?: string;
  /** Gets each record as one string that ends in a newline. By default standard error. */
  destination?: { write(line: string): unknown };
}

let toldProblem: string | undefined;

/** A bad variable must not stop the program: its good parts apply, and the rest is told once. */
function rulesFromEnvironment(): LevelRules {
  const { rules, problem } = parseLevelSpec(nodeProcess()?.env.IGNITE_LOG ?? "");
  if (problem && problem !== toldProblem) notify(`ignoring part of IGNITE_LOG: ${problem}`);
  toldProblem = problem;
  return rules;
}

/** Only on a terminal, which is standard error if there is no destination. */
export function wantsColour(destination: object | undefined): boolean {
  const process = nodeProcess();
  const stream: { isTTY?: boolean } | undefined = destination ?? process?.stderr;
  return !!stream?.isTTY && !process?.env.NO_COLOR && process?.env.TERM !== "dumb";
}

/** The built-in backend: text or JSON lines, written before the log call returns. */
export function consoleFactory(options: ConsoleOptions = {}): LevelsFactory {
  checkOptions(options, ["format", "levels", "destination"]);
  const { format = "text", levels, destination } = options;
  expectThat(format === "text" || format === "json", 'the format "text" or "json"', format);
  expectThat(
    destination === undefined || typeof destination?.write === "function",
    "a destination with write(line)",
    destination,
  );
  const rules = levels === undefined ? rulesFromEnvironment() : checkedRules(levels);
  if (!rules.has("")) rules.set("", rankOf("info"));

  const { follow, setLevel } = liveRules(rules);
  const colour = wantsColour(destination);
  const check = destination && watchStream(destination as WatchedStream).check;
  function forName(name: string): LogBackend {
    const lowestRank = follow(name);
    const layout =
      format === "json" ? jsonLayout() : (record: LogRecord) => textLine(record, colour);
    return {
      isEnabled: (level) => rankOf(level) >= lowestRank(),
      log(record) {
        if (!destination) return writeStandardError(layout(record), record.level);
        const result = destination.write(layout(record));
        check?.();
        return result;
      },
    };
  }
  const flush = async () => destination && drainStream(destination);
  return { forName, flush, setLevel };
}
