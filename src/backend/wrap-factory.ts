import { checkBackend, toFactory } from "../checks.js";
import type { LogBackend, LoggerFactory, LoggerFactoryLike, LogRecord } from "../contract.js";

/** A factory whose backends are wrapped and whose `flush` is passed on. */
export function wrapFactory(
  factory: LoggerFactoryLike,
  wrap: (backend: LogBackend, name: string) => LogBackend,
): Required<LoggerFactory> {
  const inner = toFactory(factory);
  return {
    forName: (name) => wrap(checkBackend(inner.forName(name)), name),
    flush: async () => inner.flush?.(),
  };
}

/** A backend that changes each record and leaves the levels alone. */
export function mapRecords(backend: LogBackend, map: (record: LogRecord) => LogRecord): LogBackend {
  return {
    isEnabled: (level) => backend.isEnabled(level),
    // The result is returned, because it may be a promise that rejects.
    log: (record) => backend.log(map(record)),
    whyClosed: (level) => backend.whyClosed?.(level),
    prepare: (record) => backend.prepare?.(map(record)),
  };
}
