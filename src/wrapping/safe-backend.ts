import type { Level, LogBackend, LoggerFactory, LogRecord } from "../contract.js";
import { reportFailure, reportUnwritten } from "../reports/notices.js";
import { isThenable } from "../value/kinds.js";

/** Keeps a backend's failures from the caller, and reports each with its record. */
export class SafeBackend implements LogBackend {
  /** Where the backend came from, for a logger that does not follow the default. */
  readonly factory: LoggerFactory | undefined;
  /** The backend itself, whose shortcut the fast path takes. */
  readonly inner: LogBackend;
  #asking = false;
  /** Held until the record exists, so that both are reported together. */
  #gateFailure: { thrown: unknown } | undefined;

  constructor(backend: LogBackend, factory?: LoggerFactory) {
    this.inner = backend;
    this.factory = factory;
  }

  /** A gate that throws, or that logs through itself, counts as open: no record is lost to it. */
  isEnabled(level: Level): boolean {
    if (this.#asking) return true;
    this.#asking = true;
    let enabled = true;
    try {
      enabled = this.inner.isEnabled(level);
    } catch (thrown) {
      this.#gateFailure = { thrown };
    }
    this.#asking = false;
    return enabled;
  }

  whyClosed(level: Level): string | undefined {
    return this.inner.whyClosed?.(level);
  }

  prepare(record: LogRecord): void {
    this.inner.prepare?.(record);
  }

  /** `output` is where the fast path has led, past every rule. */
  log(record: LogRecord, output?: Pick<LogBackend, "log">): void {
    const report = output ? reportUnwritten : reportFailure;
    let failure = this.#gateFailure;
    this.#gateFailure = undefined;
    try {
      const result = (output ?? this.inner).log(record);
      if (isThenable(result)) reportRejection(result, record, report);
    } catch (thrown) {
      failure = { thrown };
    }
    if (failure) report(failure.thrown, record);
  }
}

function reportRejection(
  result: PromiseLike<unknown>,
  record: LogRecord,
  report: typeof reportUnwritten,
): void {
  result.then(undefined, (reason) => report(reason, record));
}
