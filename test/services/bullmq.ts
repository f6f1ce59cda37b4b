// Compiled by .ci/check-bullmq: the handler's types come from the queue, or from its own parameters.
import { type Job, Worker } from "bullmq";
import { logJobs } from "ignite-logging/context";

const connection = { host: "127.0.0.1" };

new Worker<{ to: string }, number>(
  "mail",
  logJobs(async (job) => job.data.to.length, { fields: (job) => ({ to: job.data.to }) }),
  { connection },
);

const work = logJobs(async (job: Job<{ to: string }>) => job.data.to, {
  // @ts-expect-error The job's data has no such member.
  fields: (job) => ({ from: job.data.from }),
  levelFor: ({ error }) => (error ? "warn" : undefined),
});
new Worker("mail", work, { connection });
