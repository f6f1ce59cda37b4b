// Run by .ci/check-bullmq, on a real Redis.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import {
  DelayedError,
  FlowProducer,
  Queue,
  UnrecoverableError,
  WaitingChildrenError,
  WaitingError,
  Worker,
} from "bullmq";
import { Loggers } from "ignite-logging";
import { LogContext } from "ignite-logging/context";
import { logFetchRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { addWelcome } from "./add-welcome.js";
import { loggedWorker } from "./logged-worker.mjs";

const connection = { host: "127.0.0.1", port: Number(process.env.REDIS_PORT) };
const QUICK_STALLS = { lockDuration: 1000, stalledInterval: 100 };
const LOG = Loggers.forName("mail");

const brief = ({ level, message, fields, errorData }) =>
  [fields.attempt, level, message.replace(/ \[.*/, ""), fields.reason, errorData?.message]
    .filter(Boolean)
    .join(" ");

/** A queue with the manual's worker. `storyOf` gives the records of a job that has ended. */
function start(context, send, options) {
  const logs = new MemoryLoggerFactory();
  setUpLogging({ output: logs, levels: "info", backlog: { triggerLevel: "warn" } });
  const name = context.name.replaceAll(/\W/g, "-");
  const queue = new Queue(name, { connection });
  const worker = loggedWorker(name, send, { connection, concurrency: 10, ...options });
  context.after(() => Promise.all([worker.close(), queue.close()]));

  const ended = new Set();
  worker.on("completed", ({ id }) => ended.add(id));
  worker.on("failed", ({ id, finishedOn }) => finishedOn && ended.add(id));
  async function storyOf(job) {
    while (!ended.has(job.id)) await sleep(20, undefined, { signal: context.signal });
    return logs.filter({ fields: { queue: name, jobId: job.id } });
  }

  /** Checks the job's records, and that nothing else was written. */
  async function assertStory(job, expected) {
    assert.deepEqual((await storyOf(job)).map(brief), expected);
    assert.equal(logs.records.length, expected.length);
  }
  return { queue, worker, logs, storyOf, assertStory };
}

/** A worker in another process takes a job, and that process ends by this statement. Gives its records. */
async function dieInJob(queue, statement) {
  const source = `import { setUpLogging } from "ignite-logging/setup";
    import { loggedWorker } from "./logged-worker.mjs";
    setUpLogging({ format: "auto" });
    loggedWorker("${queue.name}", async () => ${statement}, ${JSON.stringify({ connection, ...QUICK_STALLS })});`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", source]);
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  await once(child, "close");
  return (output.match(/.+/g) ?? []).map((line) => JSON.parse(line));
}

test("a retry has a story of its own, and the queue gets the result", async (context) => {
  const { queue, assertStory } = start(context, async (job) => {
    LOG.debug("Connecting");
    if (!job.attemptsMade) throw new Error("Server is busy");
    return "sent";
  });
  const job = await queue.add("welcome", {}, { attempts: 2 });
  await assertStory(job, [
    "1 debug Connecting",
    "1 warn Job failed Server is busy",
    "2 info Job finished",
  ]);
  const { returnvalue, failedReason } = await queue.getJob(job.id);
  assert.deepEqual([returnvalue, failedReason], ["sent", "Server is busy"]);
});

const failWith = (error) => () => Promise.reject(error);

test("only the last attempt is an error", async (context) => {
  const { queue, assertStory } = start(context, failWith(new Error("Down")));
  const job = await queue.add("welcome", {}, { attempts: 2 });
  await assertStory(job, ["1 warn Job failed Down", "2 error Job failed Down"]);
});

test("so is the only attempt", async (context) => {
  const { queue, assertStory } = start(context, failWith(new Error("Down")));
  await assertStory(await queue.add("welcome", {}), ["1 error Job failed Down"]);
});

test("an unrecoverable error is an error at any attempt", async (context) => {
  const { queue, assertStory } = start(context, failWith(new UnrecoverableError("No address")));
  const job = await queue.add("welcome", {}, { attempts: 3 });
  await assertStory(job, ["1 error Job failed No address"]);
});

test("a retry that the backoff refuses ends in an error", async (context) => {
  const settings = { backoffStrategy: () => -1 };
  const { queue, assertStory } = start(context, failWith(new Error("Down")), { settings });
  const job = await queue.add("welcome", {}, { attempts: 3, backoff: { type: "custom" } });
  await assertStory(job, ["1 warn Job failed Down", "1 error Job will not be retried"]);
});

const PUT_OFF = {
  async DelayedError({ job, token }) {
    await job.moveToDelayed(Date.now() + 20, token);
    return new DelayedError();
  },
  async WaitingError({ job, token }) {
    await job.moveToWait(token);
    return new WaitingError();
  },
  async RateLimitError({ queue }) {
    await queue.rateLimit(20);
    return Worker.RateLimitError();
  },
};

for (const [name, putOff] of Object.entries(PUT_OFF)) {
  test(`a job that is put off by a ${name} has not failed`, async (context) => {
    async function send(job, token) {
      LOG.debug("Connecting");
      if (job.attemptsStarted === 1) throw await putOff({ job, token, queue });
    }
    const { queue, assertStory } = start(context, send, { limiter: { max: 9, duration: 20 } });
    await assertStory(await queue.add("welcome", {}), [
      `1 info Job stopped ${name}`,
      "2 info Job finished",
    ]);
  });
}

test("nor has one that waits for its children", async (context) => {
  async function send(job, token) {
    if (job.name === "child" || job.attemptsStarted > 1) return;
    await queue.add("child", {}, { parent: { id: job.id, queue: job.queueQualifiedName } });
    if (await job.moveToWaitingChildren(token)) throw new WaitingChildrenError();
  }
  const { queue, storyOf } = start(context, send, { concurrency: 1 });
  assert.deepEqual((await storyOf(await queue.add("parent", {}))).map(brief), [
    "1 info Job stopped WaitingChildrenError",
    "2 info Job finished",
  ]);
});

test("a parent that fails with its child says so", async (context) => {
  const { queue, storyOf } = start(context, failWith(new Error("Down")));
  const flows = new FlowProducer({ connection });
  context.after(() => flows.close());
  const child = { name: "child", queueName: queue.name, opts: { failParentOnFailure: true } };
  const { job } = await flows.add({ name: "parent", queueName: queue.name, children: [child] });
  assert.match(
    (await storyOf(job)).map(brief).join("\n"),
    /^1 error Job failed outside its handler child \S+ failed$/,
  );
});

test("so does a job whose result cannot be stored", async (context) => {
  const { queue, logs, storyOf } = start(context, async () => 1n);
  await storyOf(await queue.add("welcome", {}));
  assert.deepEqual(logs.records.map(brief), [
    "1 info Job finished",
    "error Worker has met an error Do not know how to serialize a BigInt",
    "1 error Job failed outside its handler Do not know how to serialize a BigInt",
  ]);
  assert.equal(logs.records.filter(({ errorData }) => errorData).length, 1);
});

test("a job that a deploy cuts off stalls, and its next run is told apart", async (context) => {
  const options = { ...QUICK_STALLS, autorun: false };
  const { queue, worker, assertStory } = start(context, async () => {}, options);
  const job = await queue.add("welcome", {});
  const [last, ...rest] = await dieInJob(queue, "process.exit()");
  assert.match(last.msg, /^Job was cut off by the exit/);
  assert.deepEqual([last.level, last.jobId, last.attempt, rest], ["warn", job.id, 1, []]);
  worker.run();
  await assertStory(job, ["warn Job has stalled", "2 info Job finished"]);
});

test("a job that stalls too often fails for good", async (context) => {
  const options = { ...QUICK_STALLS, autorun: false, maxStalledCount: 0 };
  const { queue, worker, assertStory } = start(context, async () => {}, options);
  const job = await queue.add("welcome", {}, { attempts: 3 });
  await dieInJob(queue, 'process.kill(process.pid, "SIGKILL")');
  worker.run();
  await assertStory(job, [
    "warn Job has stalled",
    "2 error Job failed outside its handler job stalled more than allowable limit",
  ]);
});

test("a job that loses its lock is an error of the worker", async (context) => {
  async function send(job) {
    if (job.attemptsStarted === 1) await once(worker, "completed");
  }
  const options = { ...QUICK_STALLS, skipLockRenewal: true };
  const { queue, worker, logs, storyOf } = start(context, send, options);
  const job = await queue.add("welcome", {});
  await logs.waitFor({ level: "error" }, { timeoutMs: 20_000 });
  await sleep(200);
  assert.deepEqual((await storyOf(job)).map(brief), [
    "warn Job has stalled",
    "2 info Job finished",
    "1 info Job finished",
  ]);
  const errors = logs.filter({ level: "error" });
  assert.equal(errors.length, 1, errors.map(brief).join("\n"));
  assert.equal(errors[0].fields.queue, queue.name);
  assert.match(brief(errors[0]), new RegExp(`^error Worker has met an error .* job ${job.id}\\b`));
});

test("a connection that keeps failing is not written at each try", async (context) => {
  const server = createServer((socket) => socket.once("data", () => socket.resetAndDestroy()));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const logs = new MemoryLoggerFactory();
  setUpLogging({ output: logs });
  const broken = { host: "127.0.0.1", port: server.address().port, retryStrategy: () => 10 };
  const worker = loggedWorker("mail", async () => {}, { connection: broken });
  context.after(() => Promise.all([worker.close(true), server.close()]));

  const messages = [];
  worker.on("error", ({ message }) => messages.push(message));
  while (messages.length < 10) await sleep(20, undefined, { signal: context.signal });
  assert.deepEqual(
    logs.records.map(brief),
    [...new Set(messages)].map((message) => `error Worker has met an error ${message}`),
  );
  assert.ok(logs.records.length < 5);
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
    job = await addWelcome(queue, "ann");
    return new Response();
  });
  await serve(new Request("http://127.0.0.1/", { headers: { "x-request-id": "r-42" } }));
  assert.deepEqual(
    (await storyOf(job)).map(({ fields }) => fields.requestId),
    ["r-42", "r-42"],
  );
  const [outsideRequests] = await storyOf(await addWelcome(queue, "bo"));
  assert.equal(outsideRequests.fields.requestId, undefined);
});
