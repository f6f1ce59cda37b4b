import type { LoggerFactory, LoggerFactoryLike } from "../contract.js";
import { rankOf } from "../level.js";
import { notify } from "../output/notices.js";
import { expectThat } from "../setup.js";
import {
  findRule,
  type LevelRules,
  parseLevelSpec,
  parseThreshold,
  type Threshold,
} from "./level-spec.js";
import { wrapFactory } from "./wrap-factory.js";

export interface LevelsFactory extends Required<LoggerFactory> {
  /** Sets the rule for a name and all below it, for existing loggers too. `""` is every name. */
  setLevel(name: string, level: Threshold): void;
}

/**
 * Levels by logger name, from a spec such as `info,a.raft=debug,a.net=off`. The longest matching
 * dotted prefix wins; a name with no rule keeps the backend's own level.
 */
export function withLevels(factory: LoggerFactoryLike, spec = ""): LevelsFactory {
  return withRules(factory, checkedRules(spec));
}

export function checkedRules(spec: string): LevelRules {
  const { rules, problem } = parseLevelSpec(spec);
  if (problem) throw new TypeError(`ignite-logging: bad level spec: ${problem}`);
  return rules;
}

export function withRules(factory: LoggerFactoryLike, rules: LevelRules): LevelsFactory {
  // Backends compare this number on each call, so no list of them has to be kept alive.
  let version = 0;
  const toldReasons = new Set<string>();

  const wrapped = wrapFactory(factory, (backend, name) => {
    let seenVersion = -1;
    let threshold = -1;
    return {
      isEnabled(level) {
        if (seenVersion !== version) {
          seenVersion = version;
          threshold = findRule(rules, name);
        }
        if (threshold < 0) return backend.isEnabled(level);
        if (rankOf(level) < threshold) return false;
        const reason = backend.whyClosed?.(level);
        if (reason && !toldReasons.has(reason)) {
          toldReasons.add(reason);
          notify(`cannot open ${level} for ${name}: ${reason}`);
        }
        return !reason;
      },
      log: (record) => backend.log(record),
      whyClosed: (level) => backend.whyClosed?.(level),
    };
  });

  return {
    ...wrapped,
    setLevel(name, level) {
      expectThat(typeof name === "string", "a logger name", name);
      rules.set(name, parseThreshold(level));
      version++;
    },
  };
}
