import { checkOptions, expectThat } from "../checks.js";
import type { Level } from "../contract.js";
import type { Threshold } from "../levels/level-spec.js";
import type { IgniteLogger } from "../logger/ignite-logger.js";
import { Loggers } from "../logger/logger-makers.js";
import type { Fields } from "../record/field-types.js";
import { peek } from "../value/kinds.js";
import type { LogContext } from "./log-context.js";
import type { Run } from "./run.js";
import { askLevel, closingLogger, type FailureField, Work } from "./work.js";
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
  /** Writes `Job finished` or `Job failed`. By default the logger `jobs` of the default factory. */
  logger?: IgniteLogger;
  /** Fields for every record of the job, asked at its start. */
  fields?(...args: Args): Fields | undefined;
  /** The last record's level, `"off"`, or `undefined` for the usual one. A failure is always written. */
  levelFor?(outcome: JobOutcome, ...args: Args): Threshold | undefined;
}

/** The same type, which the compiler does not infer from. TypeScript has `NoInfer` only from 5.4. */
type AsGiven<Args> = [Args][Args extends unknown ? 0 : never];

const FINISHED = "Job finished [durationMs={}]";
const FAILED = "Job failed [durationMs={}]";

class Job extends Work {
  #hasFailed = false;

  /** `thrown` is empty, or has what the handler threw. */
  end(thrown: [unknown] | [], levelFor?: (outcome: JobOutcome) => unknown): void {
    this.stopClock();
    this.#hasFailed = thrown.length > 0;
    const usual = this.#hasFailed ? "error" : "info";
    const outcome = { durationMs: this.durationMs, error: thrown[0] };
    const level = levelFor ? askLevel(() => levelFor(outcome), usual) : usual;
    // The failure's own record would say the same again.
    const isNeedless = this.#hasFailed && !this.mayCarry(level);
    this.writeEnd(isNeedless ? undefined : level, thrown);
    this.run.onAnswer();
  }

  protected writeClosingRecord(level: Level, failure?: FailureField): void {
    this.logger[level](this.#hasFailed ? FAILED : FINISHED, this.durationMs, failure ?? {});
  }

  protected writeFailureRecord(failure: FailureField): void {
    this.writeClosingRecord("error", failure);
  }
}

/**
 * Returns the handler with a run, a backlog and a last record for each call: `Job finished`, or
 * `Job failed` with the error. The handler keeps its `this`, arguments, result and throw.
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
  checkOptions(given, ["logger", "fields", "levelFor"]);
  checkFunctions(given, ["fields", "levelFor"]);
  const { fields, levelFor, logger = Loggers.forName("jobs") } = given;
  const closing = closingLogger(logger, ownContext);

  function runJob(self: This, args: Args): Result {
    const run = ownContext.current as Run;
    run.isJob = true;
    const job = new Job(run, closing, ownContext);
    const levelForThis = levelFor && ((outcome: JobOutcome) => levelFor(outcome, ...args));
    function finish<Value>(value: Value): Value {
      job.end([], levelForThis);
      return value;
    }
    function fail(error: unknown): never {
      job.end([error], levelForThis);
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
  // A queue may tell by this what to pass its handler.
  return Object.defineProperty(logged, "length", { value: handler.length });
}
