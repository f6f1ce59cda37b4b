import { checkBackend, toFactory } from "../checks.js";
import type { LogBackend, LoggerFactory, LoggerFactoryLike, LogRecord } from "../contract.js";
import { type Shortcut, shortcutOf, withShortcut } from "../record/shortcut.js";

/**
 * A factory whose backends are wrapped and whose `flush` is passed on. `passOn` gives a wrapper's
 * shortcut from its backend's, if it can take one.
 */
export function wrapFactory(
  factory: LoggerFactoryLike,
  wrap: (backend: LogBackend, name: string) => LogBackend,
  passOn?: (shortcut: Shortcut, backend: LogBackend) => Shortcut | undefined,
): Required<LoggerFactory> {
  const inner = toFactory(factory);
  return {
    forName(name) {
      const backend = checkBackend(inner.forName(name));
      const shortcut = shortcutOf(backend);
      return withShortcut(wrap(backend, name), shortcut && passOn?.(shortcut, backend));
    },
    flush: async () => inner.flush?.(),
  };
}

/** A backend that changes each record and leaves the levels alone. `writer` may guard it. */
export function mapRecords(
  backend: LogBackend,
  map: (record: LogRecord) => LogRecord,
  writer = backend,
): LogBackend {
  return {
    isEnabled: (level) => writer.isEnabled(level),
    // The result is returned, because it may be a promise that rejects.
    log: (record) => writer.log(map(record)),
    whyClosed: (level) => backend.whyClosed?.(level),
    prepare: (record) => backend.prepare?.(map(record)),
  };
}
