import type { LoggerFactory, LoggerFactoryLike, LogRecord } from "../contract.js";
import { rankOf } from "../contract.js";
import { wrapFactory } from "../wrapping/wrap-factory.js";
import { levelOpener } from "./level-opener.js";
import { checkedRules, type Threshold } from "./level-spec.js";
import { liveRules, NO_RULE } from "./live-rules.js";

/**
 * A factory whose levels can be changed while the program runs. Those that this package returns have
 * all three methods; one of your own needs only `setLevel`.
 */
export interface LevelsFactory extends Required<LoggerFactory> {
  /** Sets the rule for a name and all below it, for existing loggers too. `""` is every name. */
  setLevel(name: string, level: Threshold): void;
  /** The rules as a spec, such as `info,shop.db=debug`. */
  getLevels?(): string;
  /** Replaces all the rules. A bad spec throws and changes nothing. */
  setLevels?(spec: string): void;
}

/** The rules of an output that has no level of its own. A name with no rule is at `info`. */
export function levelsFromSpec(spec = ""): ReturnType<typeof liveRules> {
  return liveRules(checkedRules(spec), "info");
}

/** Tells a backlog further in not to hold the record. Levels from `info` up are spared the copy. */
export function markOpened(record: LogRecord): LogRecord {
  const isLow = rankOf(record.level) < rankOf("info");
  return isLow ? { ...record, opened: true } : record;
}

/**
 * Levels by logger name, from a spec such as `info,a.raft=debug,a.net=off`. The longest matching
 * dotted prefix wins; a name with no rule keeps the backend's own level.
 */
export function withLevels(factory: LoggerFactoryLike, spec = ""): Required<LevelsFactory> {
  const { follow, controls } = liveRules(checkedRules(spec));
  const mayOpen = levelOpener((level, name) => `open ${level} for ${name}`, { evenIfOff: true });

  const wrapped = wrapFactory(
    factory,
    (backend, name) => {
      const lowestRank = follow(name);
      return {
        isEnabled(level) {
          const lowest = lowestRank();
          if (lowest === NO_RULE) return backend.isEnabled(level);
          return rankOf(level) >= lowest && mayOpen(backend, level, name);
        },
        log: (record) => backend.log(lowestRank() === NO_RULE ? record : markOpened(record)),
      };
    },
    () => true,
  );

  return { ...wrapped, ...controls };
}
