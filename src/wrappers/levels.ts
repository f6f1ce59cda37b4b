import type { LoggerFactory, LoggerFactoryLike } from "../contract.js";
import { rankOf } from "../level.js";
import { checkedRules, type Threshold } from "../levels/level-spec.js";
import { liveRules, NO_RULE } from "../levels/live-rules.js";
import { notify } from "../output/notices.js";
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
  const { follow, setLevel } = liveRules(checkedRules(spec));
  const toldReasons = new Set<string>();

  const wrapped = wrapFactory(factory, (backend, name) => {
    const lowestRank = follow(name);
    return {
      isEnabled(level) {
        const lowest = lowestRank();
        if (lowest === NO_RULE) return backend.isEnabled(level);
        if (rankOf(level) < lowest) return false;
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

  return { ...wrapped, setLevel };
}
