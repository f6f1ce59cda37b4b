// A BullMQ worker whose every incident is in the log, once.
import {
  DelayedError,
  RateLimitError,
  UnrecoverableError,
  WaitingChildrenError,
  WaitingError,
  Worker,
} from "bullmq";
import { Loggers } from "ignite-logging";
import { logJobs } from "ignite-logging/context";

/** @typedef {import("bullmq").Job} Job */

const LOG = Loggers.forName("jobs");
const PUT_OFF = [DelayedError, RateLimitError, WaitingChildrenError, WaitingError];

/** @param {unknown} thrown */
const isFailure = (thrown) => !PUT_OFF.some((type) => thrown instanceof type);

/** @param {Job} job */
const fields = (job) => ({
  queue: job.queueName,
  jobId: job.id,
  // `attemptsMade` would not count a run that has stalled or was put off.
  attempt: job.attemptsStarted,
  requestId: job.data?.requestId || undefined,
});

/** @type {WeakMap<Job, "warn" | "error">} The level at which a handler's failure was written. */
const written = new WeakMap();

/**
 * A failure that will be tried again wakes nobody.
 * @param {{ error: unknown }} outcome
 * @param {Job} job
 */
function levelFor({ error }, job) {
  if (!error || !isFailure(error)) return undefined;
  const hasAttemptsLeft = job.attemptsMade + 1 < (job.opts.attempts ?? 1);
  written.set(job, hasAttemptsLeft && !(error instanceof UnrecoverableError) ? "warn" : "error");
  return written.get(job);
}

/**
 * @param {Job | undefined} job
 * @param {Error} error
 */
function onFailed(job, { message: reason }) {
  const level = job && !job.finishedOn ? "warn" : "error";
  if (!job || !written.has(job))
    LOG[level]("Job failed outside its handler", { ...(job && fields(job)), reason });
  // A backoff strategy or `maxStartedAttempts` may refuse an attempt that was left.
  else if (written.get(job) !== level) LOG.error("Job will not be retried", fields(job));
}

/**
 * Takes what `new Worker` does.
 * @param {string} queue
 * @param {import("bullmq").Processor} handler
 * @param {import("bullmq").WorkerOptions} options
 */
export function loggedWorker(queue, handler, options) {
  const work = logJobs(handler, { fields, isFailure, levelFor, warnAfterMs: 60_000 });
  // BullMQ tells of a lost lock twice, and of a lost connection at each try.
  const throttled = Loggers.toThrottledLogger(LOG, {
    intervalMs: 60_000,
    key: ({ errorData }) => `${errorData?.message}`,
  });
  return new Worker(queue, work, options)
    .on("failed", onFailed)
    .on("stalled", (jobId) => LOG.warn("Job has stalled", { queue, jobId }))
    .on("error", (error) => throttled.error("Worker has met an error", { queue }, error));
}
