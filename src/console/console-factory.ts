import type { LogBackend } from "../contract.js";
import { jsonLine } from "../layout/json.js";
import { textLine } from "../layout/text.js";
import { rankOf } from "../level.js";
import { drainStream } from "../output/drain.js";
import { notify } from "../output/notices.js";
import { nodeProcess, writeStandardError } from "../output/standard-error.js";
import { type WatchedStream, watchStream } from "../output/stream-failures.js";
import { checkOptions, expectThat } from "../setup.js";
import { type LevelRules, parseLevelSpec } from "../wrappers/level-spec.js";
import { checkedRules, type LevelsFactory, withRules } from "../wrappers/levels.js";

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

function wantsColour(destination: object | undefined): boolean {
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

  const colour = wantsColour(destination);
  const check = destination && watchStream(destination as WatchedStream);
  const backend: LogBackend = {
    isEnabled: () => true,
    log(record) {
      const line = format === "json" ? jsonLine(record) : textLine(record, colour);
      if (!destination) return writeStandardError(line, record.level);
      const result = destination.write(line);
      check?.();
      return result;
    },
  };
  const flush = async () => destination && drainStream(destination);
  return withRules({ forName: () => backend, flush }, rules);
}
