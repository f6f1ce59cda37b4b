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

/** A space, a wildcard or a stray dot would make a rule that most likely never matches. */
export const isUsualName = (name: string) => /^[^\s*=.]+(\.[^\s*=.]+)*$/.test(name);

/** Reads `info,a.raft=debug`. `problem` names every part that was left out as bad. */
export function parseLevelSpec(
  spec: string,
  isName = isUsualName,
): { rules: LevelRules; problem: string } {
  const rules: LevelRules = new Map();
  const bad: string[] = [];
  for (const part of spec.split(/[,;]/).map(unquote).filter(Boolean)) {
    const split = part.lastIndexOf("=");
    const name = split < 0 ? "" : unquote(part.slice(0, split));
    const rank = findRank(unquote(part.slice(split + 1)));
    if (rank >= 0 && (split < 0 || isName(name))) rules.set(name, rank);
    else bad.push(JSON.stringify(part));
  }
  return {
    rules,
    problem: bad.length ? `${bad.join(", ")} is not "level" or "name=level" (${CHOICES})` : "",
  };
}

/** The rules as a spec, with the general level first. */
export function specOf(rules: LevelRules): string {
  const sorted = [...rules].sort(([a], [b]) => (a < b ? -1 : 1));
  return sorted.map(([name, rank]) => `${name && `${name}=`}${THRESHOLDS[rank]}`).join();
}

/** The rules of a spec in code, where a bad part is a set-up mistake. */
export function checkedRules(spec: string, isName = isUsualName): LevelRules {
  expectThat(typeof spec === "string", 'a level spec such as "info,a.raft=debug"', spec);
  const { rules, problem } = parseLevelSpec(spec, isName);
  if (problem) throw new TypeError(`ignite-logging: bad level spec: ${problem}`);
  return rules;
}
