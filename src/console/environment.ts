// A bad variable must not stop the program: what is good in it applies, and the rest is told once.

import { type LevelRules, parseLevelSpec } from "../levels/level-spec.js";
import { notifyOnce } from "../reports/notices.js";
import { readVariable } from "../runtime.js";

export function rulesFromEnvironment(): LevelRules {
  const { rules, problem } = parseLevelSpec(readVariable("IGNITE_LOG"));
  if (problem) notifyOnce(`ignoring part of IGNITE_LOG: ${problem}`);
  return rules;
}

/** In lower case, without the spaces and quotes that an environment file may leave. */
export const readWord = (variable: string) =>
  readVariable(variable)
    .replace(/[\s"']/g, "")
    .toLowerCase();

export function formatFromEnvironment(): "text" | "json" {
  const given = readVariable("IGNITE_LOG_FORMAT");
  const format = readWord("IGNITE_LOG_FORMAT") || "text";
  if (format === "text" || format === "json") return format;
  notifyOnce(`ignoring IGNITE_LOG_FORMAT: "${given}" is not "text" or "json"`);
  return "text";
}
