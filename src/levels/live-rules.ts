import { expectThat } from "../checks.js";
import type { Level } from "../contract.js";
import { rankOf } from "../contract.js";
import {
  checkedRules,
  isUsualName,
  type LevelRules,
  parseThreshold,
  specOf,
  type Threshold,
} from "./level-spec.js";

export const NO_RULE = -1;

/** The rank of the longest prefix that matches on whole dotted parts. */
export function findRule(rules: LevelRules, name: string): number | undefined {
  let longest = "";
  for (const prefix of rules.keys()) {
    const fits = name === prefix || (name[prefix.length] === "." && name.startsWith(prefix));
    if (fits && prefix.length > longest.length) longest = prefix;
  }
  return rules.get(longest);
}

/** Rules that can change while loggers use them. `otherwise` is for names that have no rule. */
export function liveRules(first: LevelRules, otherwise?: Level) {
  function completed(given: LevelRules): LevelRules {
    return otherwise && !given.has("") ? given.set("", rankOf(otherwise)) : given;
  }
  let rules = completed(first);
  // Loggers compare this number on each call, so no list of them has to be kept alive.
  let version = 0;
  /** Names that `setLevel` took and a spec would not, so that `setLevels(getLevels())` holds. */
  const unusualNames = new Set<string>();

  /** Returns a function that gives the name's lowest written rank as it is now, or `NO_RULE`. */
  function follow(name: string): () => number {
    let seenVersion = -1;
    let rank = NO_RULE;
    return () => {
      if (seenVersion !== version) {
        seenVersion = version;
        rank = findRule(rules, name) ?? NO_RULE;
      }
      return rank;
    };
  }

  const controls = {
    setLevel(name: string, level: Threshold): void {
      expectThat(typeof name === "string", "a logger name", name);
      rules.set(name, parseThreshold(level));
      if (name && !isUsualName(name)) unusualNames.add(name);
      version++;
    },
    getLevels: () => specOf(rules),
    setLevels(spec: string): void {
      rules = completed(checkedRules(spec, (name) => isUsualName(name) || unusualNames.has(name)));
      version++;
    },
  };
  return { follow, controls };
}
