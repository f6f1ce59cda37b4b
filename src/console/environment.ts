// A bad variable must not stop the program: what is good in it applies, and the rest is told once.

import { notifyOnce } from "../backend/notices.js";
import { type LevelRules, parseLevelSpec } from "../levels/level-spec.js";
import { readVariable } from "../runtime.js";

export function rulesFromEnvironment(): LevelRules {
  const { rules, problem } = parseLevelSpec(readVariable("IGNITE_LOG"));
  if (problem) notifyOnce(`ignoring part of IGNITE_LOG: ${problem}`);
  return rules;
}

export function formatFromEnvironment(): "text" | "json" {
  const given = readVariable("IGNITE_LOG_FORMAT");
  const format = given.replace(/[\s"']/g, "").toLowerCase() || "text";
  if (format === "text" || format === "json") return format;
  notifyOnce(`ignoring IGNITE_LOG_FORMAT: "${given}" is not "text" or "json"`);
  return "text";
}
