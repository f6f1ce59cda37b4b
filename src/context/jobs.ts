import { checkOptions, expectThat } from "../checks.js";
import type { Level } from "../contract.js";
import type { Threshold } from "../levels/level-spec.js";
import type { IgniteLogger } from "../logger/ignite-logger.js";
import { Loggers } from "../logger/logger-makers.js";
import type { Fields } from "../record/field-types.js";
import { isError, peek } from "../value/kinds.js";
import { Snapshot } from "../value/snapshot.js";
import { disguisedAs } from "./disguise.js";
import type { LogContext } from "./log-context.js";
import type { Run } from "./run.js";
import { type Warning, watchdogsFor } from "./watchdog.js";
import { askLevel, closingLogger, type FailureField, Work, type WorkLog } from "./work.js";
import { ask, checkFunctions, contextAndOptions, readFields } from "./work-options.js";

/** How a job has ended. */
export interface JobOutcome {
  /** From the job's start to its end, in milliseconds. */
  durationMs: number;
  /** What the handler threw, or `undefined` if it has finished. */
  error: unknown;
}

/** What a job's records hold, and how its last one is written. `Args` are the handler's arguments. */
export interface JobLogOptions<Args extends unknown[]> {
  /** Writes the job's last record. By default the logger `jobs` of the default factory. */
  logger?: IgniteLogger;
  /** Fields for every record of the job, asked at its start. */
  fields?(...args: Args): Fields | undefined;
  /** The last record's level, `"off"`, or `undefined` for the usual one. A failure is always written. */
  levelFor?(outcome: JobOutcome, ...args: Args): Threshold | undefined;
  /**
   * `false` for a throw that only puts the job off or ends it early. The job then ends in
   * `Job stopped` at `info`, with the throw's class as `reason` and no backlog. It is still thrown.
   */
  isFailure?(thrown: unknown, ...args: Args): boolean | undefined;
  /**
   * A job that has not ended after this long gets `Job is still running`, once, at `warn` and after
   * its backlog. If the process exits or crashes before that, it gets `Job was cut off by the exit`.
   */
  warnAfterMs?: number;
}

/** What all the jobs of one handler share. */
interface JobLog<Args extends unknown[]> extends WorkLog {
  readonly options: JobLogOptions<Args>;
}

/** The same type, which the compiler does not infer from. TypeScript has `NoInfer` only from 5.4. */
type AsGiven<Args> = [Args][Args extends unknown ? 0 : never];

const FINISHED = "Job finished [durationMs={}]";
const FAILED = "Job failed [durationMs={}]";
const STOPPED = "Job stopped [durationMs={}]";
const WARNINGS: Record<Warning, string> = {
  stillRunning: "Job is still running [durationMs={}]",
  cutOff: "Job was cut off by the exit [durationMs={}]",
};

/** An error's class is named as in the log, where an abort is an `AbortError`. */
function classOf(thrown: unknown): string {
  if (isError(thrown)) return new Snapshot().error(thrown).type;
  const name = peek(peek(thrown, "constructor"), "name");
  return typeof name === "string" && name ? name : typeof thrown;
}

class Job<Args extends unknown[]> extends Work {
  readonly #options: JobLogOptions<Args>;
  readonly #args: Args;
  #template = FINISHED;
  #reason: string | undefined;

  constructor(log: JobLog<Args>, args: Args) {
    super(log.context.current as Run, log);
    this.run.isJob = true;
    this.#options = log.options;
    this.#args = args;
    if (log.startWatchdog) this.watch(log.startWatchdog);
  }

  /** `thrown` is empty, or has what the handler threw. */
  end(thrown: [unknown] | []): void {
    this.stopClock();
    const [error] = thrown;
    if (!thrown.length) this.writeEnd(this.#level("info", error), []);
    else if (this.#isFailure(error)) this.#fail(error);
    else this.#stop(error);
    this.run.onAnswer();
  }

  #isFailure(thrown: unknown): boolean {
    const { isFailure } = this.#options;
    return !isFailure || ask(() => isFailure(thrown, ...this.#args), Boolean) !== false;
  }

  #fail(error: unknown): void {
    this.#template = FAILED;
    const level = this.#level("error", error);
    // Where the last record cannot carry the error, the failure's own record stands for it.
    this.writeEnd(this.mayCarry(level) ? level : undefined, [error]);
  }

  #stop(thrown: unknown): void {
    this.#template = STOPPED;
    const level = this.#level("info", thrown);
    if (!("reason" in this.run.summary.fields)) this.#reason = classOf(thrown);
    this.writeEnd(level, []);
  }

  #level(usual: Level, error: unknown): Level | undefined {
    const { levelFor } = this.#options;
    if (!levelFor) return usual;
    return askLevel(() => levelFor({ durationMs: this.durationMs, error }, ...this.#args), usual);
  }

  protected writeClosingRecord(level: Level, failure?: FailureField): void {
    const more = failure ?? (this.#reason ? { reason: this.#reason } : {});
    this.logger[level](this.#template, this.durationMs, more);
  }

  protected writeFailureRecord(failure: FailureField): void {
    this.writeClosingRecord("error", failure);
  }

  protected writeWarningRecord(warning: Warning): void {
    this.logger.warn(WARNINGS[warning], this.durationMs);
  }
}

/**
 * Returns the handler with a run, a backlog and a last record for each call: `Job finished`, or
 * `Job failed` with the error. The handler keeps its `this`, arguments, result and throw, and an
 * `async` one still counts as such.
 *
 * @example
 * const work = logJobs(async (job: { id: number }) => job.id * 2, {
 *   fields: (job) => ({ jobId: job.id }),
 * });
 */
export function logJobs<This, Args extends unknown[], Result>(
  handler: (this: This, ...args: Args) => Result,
  context?: LogContext | JobLogOptions<AsGiven<Args>>,
  options?: JobLogOptions<AsGiven<Args>>,
): (this: This, ...args: Args) => Result {
  expectThat(typeof handler === "function", "a handler for jobs", handler);
  const [ownContext, given] = contextAndOptions<JobLogOptions<Args>>(context, options);
  checkOptions(given, ["logger", "fields", "levelFor", "isFailure", "warnAfterMs"]);
  checkFunctions(given, ["fields", "levelFor", "isFailure"]);
  const { fields, levelFor, isFailure, logger = Loggers.forName("jobs") } = given;
  const log = {
    context: ownContext,
    logger: closingLogger(logger, ownContext),
    startWatchdog: watchdogsFor(given.warnAfterMs),
    options: { levelFor, isFailure },
  };

  function runJob(self: This, args: Args): Result {
    const job = new Job(log, args);
    function finish<Value>(value: Value): Value {
      job.end([]);
      return value;
    }
    function fail(error: unknown): never {
      job.end([error]);
      throw error;
    }

    let result: Result;
    try {
      result = handler.apply(self, args);
    } catch (error) {
      return fail(error);
    }
    if (typeof peek(result, "then") !== "function") return finish(result);
    // A new promise, so that a rejection which nobody handles is still unhandled.
    const promise = result instanceof Promise ? result : Promise.resolve(result);
    return promise.then(finish, fail) as Result;
  }

  function logged(this: This, ...args: Args): Result {
    const own = (fields && ask(() => fields(...args), readFields)) ?? {};
    return ownContext.start(own, () => runJob(this, args));
  }
  return disguisedAs(handler, logged);
}
