import { GuardedBackend } from "../backend/guarded-backend.js";
import { notifyOnce } from "../backend/notices.js";
import { wrapFactory } from "../backend/wrap-factory.js";
import { checkOptions, expectThat } from "../checks.js";
import type { Level, LoggerFactory, LoggerFactoryLike } from "../contract.js";
import { LEVELS, rankOf } from "../contract.js";
import { Backlog } from "./backlog.js";
import { checkContext } from "./check-context.js";
import type { LogContext } from "./log-context.js";

export interface BacklogOptions {
  /** The least severe level that is held. `debug` by default. */
  level?: Level;
  /** For each run. 200 by default. */
  maxRecords?: number;
}

/**
 * Inside a run, holds the records that are below the factory's level. An error record writes them
 * first; otherwise they vanish with the run.
 */
export function withBacklog(
  factory: LoggerFactoryLike,
  context: LogContext,
  options: BacklogOptions = {},
): Required<LoggerFactory> {
  checkContext(context);
  checkOptions(options, ["level", "maxRecords"]);
  const { level: lowest = "debug", maxRecords = 200 } = options;
  expectThat(LEVELS.includes(lowest), `one of ${LEVELS.join(", ")}`, lowest);
  expectThat(Number.isInteger(maxRecords) && maxRecords > 0, "maxRecords above 0", maxRecords);
  const lowestRank = rankOf(lowest);
  /** Finds this wrapper's backlog among a run's. */
  const owner = {};

  return wrapFactory(factory, (backend) => {
    // A replay has no log call around it to report its failure.
    const guarded = new GuardedBackend(backend);

    function canHold(level: Level): boolean {
      const run = rankOf(level) >= lowestRank && context.current;
      // A logger that is off for errors too stays off.
      if (!run || run.root.isOver || !backend.isEnabled("error")) return false;
      const reason = backend.whyClosed?.(level);
      if (reason) notifyOnce(`cannot keep a backlog of ${level}: ${reason}`);
      return !reason;
    }

    return {
      isEnabled: (level) => backend.isEnabled(level) || canHold(level),
      whyClosed: (level) => backend.whyClosed?.(level),
      log(record) {
        const run = context.current;
        if (!run) return backend.log(record);
        const { root } = run;
        let backlog = root.backlogs?.get(owner) as Backlog | undefined;
        if (record.level === "error") {
          root.backlogs?.delete(owner);
          return backend.log(backlog?.replayBefore(record, context) ?? record);
        }
        const isWanted = record.opened || guarded.isEnabled(record.level);
        if (isWanted || root.isOver) return guarded.log(record);
        if (!backlog) {
          backlog = new Backlog();
          root.backlogs = (root.backlogs ?? new Map()).set(owner, backlog);
        }
        backlog.hold(record, guarded, run, maxRecords);
      },
    };
  });
}
