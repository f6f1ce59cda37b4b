import { checkOptions, expectThat } from "../checks.js";
import type { Level, LoggerFactory, LoggerFactoryLike } from "../contract.js";
import { LEVELS, rankOf } from "../contract.js";
import { levelOpener } from "../levels/level-opener.js";
import { SafeBackend } from "../wrapping/safe-backend.js";
import { wrapFactory } from "../wrapping/wrap-factory.js";
import { Backlog, createLimits } from "./backlog.js";
import { checkContext } from "./check-context.js";
import type { LogContext } from "./log-context.js";
import { isOpenedIn } from "./run.js";

/** Which records a backlog holds, and how many. */
export interface BacklogOptions {
  /** The least severe level that is held. `debug` by default. */
  level?: Level;
  /** A record that is written at this level or above first writes what is held. `error` by default. */
  triggerLevel?: Level;
  /** How many records each run may hold. 200 by default. */
  maxRecords?: number;
  /** How much memory all runs together may hold. 64 MiB by default. */
  maxBytes?: number;
}

const mayHold = /* @__PURE__ */ levelOpener((level) => `keep a backlog of ${level}`);

/**
 * Inside a run, holds the records that are below the factory's level. An error record, or one at
 * `triggerLevel`, writes them first; otherwise they vanish with the run.
 */
export function withBacklog(
  factory: LoggerFactoryLike,
  context: LogContext,
  options: BacklogOptions = {},
): Required<LoggerFactory> {
  const real = checkContext(context);
  checkOptions(options, ["level", "triggerLevel", "maxRecords", "maxBytes"]);
  const {
    level: lowest = "debug",
    triggerLevel = "error",
    maxRecords = 200,
    maxBytes = 64 << 20,
  } = options;
  expectThat(LEVELS.includes(lowest), `one of ${LEVELS.join(", ")}`, lowest);
  expectThat(
    LEVELS.includes(triggerLevel),
    `triggerLevel as one of ${LEVELS.join(", ")}`,
    triggerLevel,
  );
  expectThat(Number.isInteger(maxRecords) && maxRecords > 0, "maxRecords above 0", maxRecords);
  expectThat(typeof maxBytes === "number" && maxBytes > 0, "maxBytes above 0", maxBytes);
  const lowestRank = rankOf(lowest);
  const isTrigger = (level: Level) => rankOf(level) >= rankOf(triggerLevel);
  /** Also finds this wrapper's backlog among a run's. */
  const limits = createLimits(maxRecords, maxBytes);

  return wrapFactory(
    factory,
    (backend) => {
      // A replay has no log call around it to report its failure.
      const safe = new SafeBackend(backend);

      function canHold(level: Level): boolean {
        const run = rankOf(level) >= lowestRank && real.current;
        return !!run && !run.root.isReplay && mayHold(backend, level);
      }

      return {
        isEnabled: (level) => backend.isEnabled(level) || canHold(level),
        log(record) {
          const run = real.current;
          if (!run) return backend.log(record);
          const { root } = run;
          let backlog = root.backlogs?.get(limits) as Backlog | undefined;
          const { level } = record;
          const isWanted =
            level === "error" || record.opened || isOpenedIn(run, level) || safe.isEnabled(level);
          if (isWanted && isTrigger(level)) {
            root.backlogs?.delete(limits);
            return backend.log(backlog?.replayBefore(record, real) ?? record);
          }
          if (isWanted || root.isReplay) return safe.log(record);
          if (!backlog) {
            backlog = new Backlog(limits, root.isAnswered);
            root.backlogs = (root.backlogs ?? new Map()).set(limits, backlog);
          }
          backlog.hold(record, safe, run);
        },
      };
    },
    // Only a call that is neither held nor writes what is held.
    ({ level }, backend) =>
      !isTrigger(level) && (backend.isEnabled(level) || isOpenedIn(real.current, level)),
  );
}
