import type { Level, LogBackend, LoggerFactory, LogRecord } from "../contract.js";
import { reportFailure } from "./notices.js";

/** Keeps a backend's failures from the caller, and reports each with its record. */
export class GuardedBackend implements LogBackend {
  /** Where the backend came from, for a logger that does not follow the default. */
  readonly factory: LoggerFactory | undefined;
  /** For `whyClosed` and `prepare`, which write nothing and so need no guard. */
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

  /** `output` is where a shortcut has led. */
  log(record: LogRecord, output: Pick<LogBackend, "log"> = this.inner): void {
    let failure = this.#gateFailure;
    this.#gateFailure = undefined;
    try {
      const result = output.log(record) as PromiseLike<unknown> | undefined;
      if (typeof result?.then === "function") reportRejection(result, record);
    } catch (thrown) {
      failure = { thrown };
    }
    if (failure) reportFailure(failure.thrown, record);
  }
}

function reportRejection(result: PromiseLike<unknown>, record: LogRecord): void {
  result.then(undefined, (reason) => reportFailure(reason, record));
}
