// A request or a job ends in one closing record, and each of its failures is written once.
import { LEVELS, type Level, type LogBackend, type LogRecord, rankOf } from "../contract.js";
import { parseThreshold } from "../levels/level-spec.js";
import { withoutEntry } from "../logger/entry-method.js";
import { checkLogger, type IgniteLogger, WRAP_BACKEND } from "../logger/ignite-logger.js";
import type { Draft } from "../record/draft.js";
import { thrownAsField } from "../record/fields.js";
import { bindBelow, tryShortcut, withShortcut } from "../record/shortcut.js";
import { SafeBackend } from "../wrapping/safe-backend.js";
import { mapRecords } from "../wrapping/wrap-factory.js";
import { addContext } from "./add-context.js";
import type { LogContext } from "./log-context.js";
import type { Run } from "./run.js";
import type { StartWatchdog, Warning, Watchdog } from "./watchdog.js";
import { ask } from "./work-options.js";

// Node has a getter for this, which it would run at each use.
const { performance } = globalThis;

/** The logger of closing records. They have the run's fields even if its factory knows no context. */
export function closingLogger(logger: IgniteLogger, context: LogContext): IgniteLogger {
  return checkLogger(logger)[WRAP_BACKEND]((backend) => withSummary(backend, context));
}

function withSummary(backend: LogBackend, context: LogContext): LogBackend {
  const summary = () => (context.current as Run).summary;
  const writer = { log: (record: LogRecord) => withoutEntry(() => backend.log(record)) };
  return withShortcut(
    // Nothing else has seen the record yet, so it needs no copy.
    mapRecords(backend, (record) => addContext(record as Draft, summary()), writer),
    backend instanceof SafeBackend
      ? (call) => {
          bindBelow(call, summary());
          return tryShortcut(backend.inner, call);
        }
      : undefined,
  );
}

/** The level that the option `levelFor` gives, or else the usual one. `undefined` is for `off`. */
export function askLevel(levelFor: () => unknown, usual: Level): Level | undefined {
  const rank = ask(levelFor, (answer) => parseThreshold(answer as string));
  return rank === undefined ? usual : LEVELS[rank];
}

/** What was thrown, as the field `err` or `thrown`. */
export type FailureField = Record<string, unknown>;

/** What all the jobs of one handler share, or all the requests of one middleware. */
export interface WorkLog {
  readonly context: LogContext;
  readonly logger: IgniteLogger;
  /** Only with the option `warnAfterMs`. */
  readonly startWatchdog: StartWatchdog | undefined;
}

/** A request or a job. Its records must be written inside its run. */
export abstract class Work {
  readonly run: Run;
  protected readonly logger: IgniteLogger;
  protected durationMs = 0;
  readonly #context: LogContext;
  readonly #startedAt = performance.now();
  #watchdog: Watchdog | undefined;

  constructor(run: Run, { logger, context }: WorkLog) {
    this.#context = context;
    this.run = run;
    this.logger = logger;
  }

  protected abstract writeClosingRecord(level: Level, failure?: FailureField): void;

  /** Writes, at `error`, a failure that the closing record does not carry. */
  protected abstract writeFailureRecord(failure: FailureField): void;

  /** Writes, at `warn`, that the work has not ended. */
  protected abstract writeWarningRecord(warning: Warning): void;

  /** Has the work warned of, unless its clock is stopped in time. */
  protected watch(startWatchdog: StartWatchdog): void {
    this.#watchdog = startWatchdog((warning) => this.#warn(warning));
  }

  #warn(warning: Warning): void {
    this.#watchdog = undefined;
    this.#readClock();
    const context = this.#context;
    // A backlog would be a riddle without the warning after it.
    if (this.mayCarry("warn"))
      for (const backlog of this.run.backlogs?.values() ?? []) backlog.replayFrom?.(0, context);
    context.enter(this.run, () => this.writeWarningRecord(warning));
  }

  protected stopClock(): void {
    this.#watchdog?.stop();
    this.#watchdog = undefined;
    this.#readClock();
  }

  #readClock(): void {
    this.durationMs = Math.round((performance.now() - this.#startedAt) * 100) / 100;
  }

  /**
   * Writes the closing record, unless it has no level, and all that was thrown. `isAnswer` if the
   * first throw only refused or redirected a request, and so is no failure.
   */
  protected writeEnd(level: Level | undefined, thrown: readonly unknown[], isAnswer = false): void {
    const carries =
      thrown.length > 0 && !this.#isWritten(thrown[0]) && this.mayCarry(level, isAnswer);
    if (level) this.writeClosingRecord(level, carries ? thrownAsField(thrown[0]) : undefined);
    for (let index = carries || isAnswer ? 1 : 0; index < thrown.length; index++)
      this.writeFailure(thrown[index]);
  }

  /** Whether a closing record of this level may carry a throw: only if someone will see it. */
  protected mayCarry(level: Level | undefined, isAnswer = false): boolean {
    if (!level || rankOf(level) < rankOf(isAnswer ? "warn" : "info")) return false;
    // Asked outside the run, where a level that a backlog would only hold counts as off.
    return this.#context.enter(undefined, () => this.logger.isEnabled(level));
  }

  protected writeFailure(thrown: unknown): void {
    if (!this.#isWritten(thrown)) this.writeFailureRecord(thrownAsField(thrown));
  }

  /** Whether the application or its framework has logged the failure, and passed it on too. */
  #isWritten(thrown: unknown): boolean {
    return !!thrown && thrown === this.run.lastError;
  }
}
