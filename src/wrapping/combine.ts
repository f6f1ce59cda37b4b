import { checkBackend, expectThat, toFactory } from "../checks.js";
import type { LogBackend, LoggerFactory, LoggerFactoryLike, LogRecord } from "../contract.js";
import { LEVELS } from "../contract.js";
import { allFinished } from "../flush/drain.js";
import { within } from "../flush/time-limit.js";
import { onTakeOver, takeOver } from "./ownership.js";
import { SafeBackend } from "./safe-backend.js";

/** Longer than the five seconds after which this package's own outputs give up by themselves. */
const FLUSH_LIMIT_MS = 10_000;

/**
 * The outputs for a record that none wants, which a level rule or a backlog has let through. They
 * are those with the lowest level, so that an output for errors alone stays one.
 */
function mostVerbose(
  backends: readonly SafeBackend[],
  { level }: LogRecord,
): readonly SafeBackend[] {
  const open = backends.filter((backend) => !backend.whyClosed(level));
  const lowest = LEVELS.find((each) => open.some((backend) => backend.isEnabled(each)));
  return lowest ? open.filter((backend) => backend.isEnabled(lowest)) : open;
}

function combineBackends(backends: readonly SafeBackend[]): LogBackend {
  return {
    isEnabled(level) {
      for (const backend of backends) if (backend.isEnabled(level)) return true;
      return false;
    },
    log(record) {
      const enabled = backends.filter((backend) => backend.isEnabled(record.level));
      for (const backend of enabled.length ? enabled : mostVerbose(backends, record)) {
        backend.log(record);
      }
    },
    prepare(record) {
      for (const backend of backends) backend.prepare(record);
    },
    whyClosed(level) {
      const reasons = backends.map((backend) => backend.whyClosed(level));
      return reasons.every(Boolean) ? reasons[0] : undefined;
    },
  };
}

function flushWithinLimit(factory: LoggerFactory): Promise<void> {
  const failure = `ignite-logging: flush gave up, an output gave no answer in ${FLUSH_LIMIT_MS} ms`;
  return within(
    FLUSH_LIMIT_MS,
    () => factory.flush?.(),
    () => new Error(failure),
  );
}

/** Writes each record to every output that has its level on. Each output fails alone. */
export function combineFactories(...factories: LoggerFactoryLike[]): Required<LoggerFactory> {
  expectThat(factories.length, "at least one factory", factories.length);
  const outputs = factories.map(toFactory);
  const combined: Required<LoggerFactory> = {
    forName: (name) =>
      combineBackends(outputs.map((each) => new SafeBackend(checkBackend(each.forName(name))))),
    flush: () => allFinished(outputs.map(flushWithinLimit)),
  };
  return onTakeOver(combined, () => outputs.forEach(takeOver));
}
