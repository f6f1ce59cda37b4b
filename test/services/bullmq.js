// Run by .ci/check-bullmq, on a real Redis.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue, Worker } from "bullmq";
import { Loggers } from "ignite-logging";
import { LogContext, logJobs } from "ignite-logging/context";
import { logFetchRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";

const connection = { host: "127.0.0.1", port: Number(process.env.REDIS_PORT) };
const LOG = Loggers.forName("mail");

/** A queue with a worker as the manual has it. `storyOf` gives the records of a job that has ended. */
function start(context, send) {
  const logs = new MemoryLoggerFactory();
  setUpLogging({ output: logs, levels: "info", backlog: true });
  const work = logJobs(send, {
    fields: (job) => ({
      jobId: job.id,
      attempt: job.attemptsMade + 1,
      requestId: job.data.requestId,
    }),
  });
  const name = context.name.replaceAll(/\W/g, "-");
  const queue = new Queue(name, { connection });
  const worker = new Worker(name, work, { connection, concurrency: 10 });
  context.after(() => Promise.all([worker.close(), queue.close()]));

  async function storyOf(job) {
    while (!["completed", "failed"].includes(await job.getState())) await sleep(20);
    return logs.filter({ fields: { jobId: job.id } });
  }
  return { queue, storyOf };
}

const brief = ({ level, template, fields, errorData }) =>
  [fields.attempt, level, template, errorData?.message].filter(Boolean).join(" ");

test("a retry has a story of its own, and the queue gets the result", async (context) => {
  const { queue, storyOf } = start(context, async (job) => {
    LOG.debug("Connecting");
    if (!job.attemptsMade) throw new Error("Server is busy");
    return "sent";
  });
  const job = await queue.add("welcome", {}, { attempts: 2 });
  assert.deepEqual((await storyOf(job)).map(brief), [
    "1 debug Connecting",
    "1 error Job failed [durationMs={}] Server is busy",
    "2 info Job finished [durationMs={}]",
  ]);
  const { returnvalue, failedReason } = await queue.getJob(job.id);
  assert.deepEqual([returnvalue, failedReason], ["sent", "Server is busy"]);
});

test("jobs that run at once keep their records apart", async (context) => {
  let started = 0;
  const { queue, storyOf } = start(context, async ({ data: { n } }) => {
    LOG.debug("Before [n={}]", n);
    if (n === 4) LogContext.shared.setLevel("debug");
    for (started++; started < 10; ) await sleep(5);
    LOG.debug("After [n={}]", n);
    if (n % 2) throw new Error("Odd");
  });
  const jobs = await queue.addBulk(
    Array.from({ length: 10 }, (_, n) => ({ name: "n", data: { n } })),
  );
  for (const [n, job] of jobs.entries()) {
    const expected = n % 2 || n === 4 ? [n, n, undefined] : [undefined];
    assert.deepEqual(
      (await storyOf(job)).map(({ fields }) => fields.n),
      expected,
    );
  }
});

test("a request's id is carried in the job's data", async (context) => {
  const { queue, storyOf } = start(context, async () => LOG.info("Sending"));
  let job;
  const serve = logFetchRequests(async () => {
    job = await queue.add("welcome", { requestId: LogContext.shared.fields?.requestId });
    return new Response();
  });
  await serve(new Request("http://127.0.0.1/", { headers: { "x-request-id": "r-42" } }));
  assert.deepEqual(
    (await storyOf(job)).map(({ fields }) => fields.requestId),
    ["r-42", "r-42"],
  );
});
