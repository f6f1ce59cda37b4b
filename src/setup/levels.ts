// The levels where the options give none. A bad variable is told once, and ignored.

import { readWord, rulesFromEnvironment } from "../console/environment.js";
import { LEVELS, nearestLevel } from "../contract.js";
import { type LevelRules, parseLevelSpec, specOf } from "../levels/level-spec.js";
import { notifyOnce } from "../reports/notices.js";
import { readVariable } from "../runtime.js";

/** `LOG_LEVEL` may have been written for pino, which also takes numbers, or for winston. */
function rulesFromLogLevel(): LevelRules {
  const word = readWord("LOG_LEVEL");
  const byNumber = /^[1-5]0$/.test(word) ? LEVELS[Number(word) / 10 - 1] : undefined;
  const aboveError = /^(60|fatal|crit|critical|alert|emerg)$/.test(word) ? "error" : undefined;
  const { rules, problem } = parseLevelSpec(
    nearestLevel(word) ?? byNumber ?? aboveError ?? readVariable("LOG_LEVEL"),
  );
  if (problem) notifyOnce(`ignoring ${rules.size ? "part of " : ""}LOG_LEVEL: ${problem}`);
  return rules;
}

/** A spec of the parts that are good. */
export function levelsFromEnvironment(): string {
  const own = rulesFromEnvironment();
  return specOf(own.size ? own : rulesFromLogLevel());
}
