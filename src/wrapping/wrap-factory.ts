import { checkBackend, toFactory } from "../checks.js";
import type { LogBackend, LoggerFactory, LoggerFactoryLike, LogRecord } from "../contract.js";
import { type RawCall, SHORTCUT, tryShortcut, withShortcut } from "../record/shortcut.js";
import { peek } from "../value/kinds.js";
import { onTakeOver, takeOver } from "./ownership.js";

/** A backend that does what `own` has a method for, and passes all else on to `inner`. */
export function wrapBackend(inner: LogBackend, own: Partial<LogBackend>): LogBackend {
  return {
    isEnabled: own.isEnabled ?? ((level) => inner.isEnabled(level)),
    // The result is returned, because it may be a promise that rejects.
    log: own.log ?? ((record) => inner.log(record)),
    whyClosed: own.whyClosed ?? ((level) => inner.whyClosed?.(level)),
    prepare: own.prepare ?? ((record) => inner.prepare?.(record)),
  };
}

/**
 * A factory whose backends are wrapped and whose `flush` is passed on. `passOn` notes on a call
 * what the wrapper would do to its record, and tells whether it may take the shortcut.
 */
export function wrapFactory(
  factory: LoggerFactoryLike,
  wrap: (backend: LogBackend, name: string) => Partial<LogBackend>,
  passOn?: (call: RawCall, backend: LogBackend) => boolean,
): Required<LoggerFactory> {
  const inner = toFactory(factory);
  const wrapped: Required<LoggerFactory> = {
    forName(name) {
      const backend = checkBackend(inner.forName(name));
      return withShortcut(
        wrapBackend(backend, wrap(backend, name)),
        passOn && peek(backend, SHORTCUT)
          ? (call) => (passOn(call, backend) ? tryShortcut(backend, call) : undefined)
          : undefined,
      );
    },
    flush: async () => inner.flush?.(),
  };
  return onTakeOver(wrapped, () => takeOver(inner));
}

/** A backend that changes each record and leaves the levels alone. `writer` may catch its failures. */
export function mapRecords(
  backend: LogBackend,
  map: (record: LogRecord) => LogRecord,
  writer: Pick<LogBackend, "log"> = backend,
): LogBackend {
  return wrapBackend(backend, {
    log: (record) => writer.log(map(record)),
    prepare: (record) => backend.prepare?.(map(record)),
  });
}
