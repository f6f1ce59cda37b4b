import { expectThat } from "../checks.js";
import type { Level } from "../contract.js";
import { LEVELS } from "../contract.js";

/** The least severe level that is written, or `off`. */
export type Threshold = Level | "off";

/** Logger name prefix → lowest rank that is written. The empty prefix matches every name. */
export type LevelRules = Map<string, number>;

const THRESHOLDS: readonly string[] = [...LEVELS, "off"];
const CHOICES = THRESHOLDS.join(", ");

/** The rank for a level as people type it, or -1. */
function findRank(word: string): number {
  const lower = word.toLowerCase();
  return THRESHOLDS.indexOf(lower === "warning" ? "warn" : lower === "silent" ? "off" : lower);
}

export function parseThreshold(word: string): number {
  const rank = typeof word === "string" ? findRank(word.trim()) : -1;
  expectThat(rank >= 0, `one of ${CHOICES}`, word);
  return rank;
}

const unquote = (text: string) => text.replace(/^[\s"']+|[\s"']+$/g, "");

/** Reads `info,a.raft=debug`. `problem` names every part that was left out as bad. */
export function parseLevelSpec(spec: string): { rules: LevelRules; problem: string } {
  const rules: LevelRules = new Map();
  const bad: string[] = [];
  for (const part of spec.split(/[,;]/).map(unquote).filter(Boolean)) {
    const split = part.lastIndexOf("=");
    const name = split < 0 ? "" : unquote(part.slice(0, split));
    const rank = findRank(unquote(part.slice(split + 1)));
    // A space, a wildcard or a stray dot would make a rule that never matches.
    if (rank >= 0 && (split < 0 || /^[^\s*=.]+(\.[^\s*=.]+)*$/.test(name))) rules.set(name, rank);
    else bad.push(JSON.stringify(part));
  }
  return {
    rules,
    problem: bad.length ? `${bad.join(", ")} is not "level" or "name=level" (${CHOICES})` : "",
  };
}

/** For a spec in code, where a bad part is a set-up mistake. */
export function checkedRules(spec: string): LevelRules {
  expectThat(typeof spec === "string", 'a level spec such as "info,a.raft=debug"', spec);
  const { rules, problem } = parseLevelSpec(spec);
  if (problem) throw new TypeError(`ignite-logging: bad level spec: ${problem}`);
  return rules;
}
