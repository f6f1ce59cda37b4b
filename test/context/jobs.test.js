import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import async from "async";
import { Loggers, withLevels } from "ignite-logging";
import { LogContext, logJobs, withContext } from "ignite-logging/context";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { beforeEach, expect, test, vi } from "vitest";
import { run } from "../support/processes.js";

const LOG = Loggers.forName("app");
const context = LogContext.shared;
const boom = new Error("boom");
const fail = () => {
  throw boom;
};

let logs;
beforeEach(() => {
  logs = new MemoryLoggerFactory();
  setUpLogging({ output: logs, levels: "info", backlog: true });
});

const story = () =>
  logs.records.map(({ level, message, errorData }) =>
    [level, message.replace(/ \[durationMs=[\d.]+\]/, ""), errorData?.message].join(" ").trim(),
  );

test("a job that finishes has one record, with its fields and what it has added", async () => {
  const work = logJobs(
    async (id) => {
      LOG.debug("Held");
      context.run({ step: 1 }, () => context.add({ rows: 3 }));
      await sleep(20);
      return id * 2;
    },
    { fields: (id) => ({ jobId: id }) },
  );
  expect(await context.run({ requestId: "outer" }, () => work(7))).toBe(14);
  expect(logs.records).toMatchObject([
    { logger: "jobs", template: "Job finished [durationMs={}]" },
  ]);
  const { durationMs, ...fields } = logs.records[0].fields;
  expect(fields).toEqual({ jobId: 7, rows: 3 });
  expect(durationMs).toBeGreaterThan(15);
});

test("jobs at the same time each tell their own story", async () => {
  const work = logJobs(async (id) => {
    LOG.debug("Working [id={}]", id);
    await sleep(id);
    if (id === 2) fail();
  });
  const results = await Promise.allSettled([work(1), work(2)]);
  expect(results[1].reason).toBe(boom);
  expect(story()).toEqual(["info Job finished", "debug Working [id=2]", "error Job failed boom"]);
});

test("the handler keeps its this, arguments, length, result and throw, and stays synchronous", () => {
  const owner = {
    work: logJobs(function (a, b) {
      return [this, a, b];
    }),
  };
  expect([owner.work(1, 2), owner.work.length]).toEqual([[owner, 1, 2], 2]);
  expect(logJobs(fail)).toThrow(boom);
  expect(story()).toEqual(["info Job finished", "error Job failed boom"]);
});

test.for([
  ["an async handler", async (id) => id * 2],
  ["one with a callback", (id, done) => done(null, id * 2)],
])("async.queue runs every job of %s", async ([, handler]) => {
  const queue = async.queue(logJobs(handler));
  expect(await Promise.all([1, 2, 3].map((id) => queue.pushAsync(id)))).toEqual([2, 4, 6]);
});

test("promisify does not go past the wrapper", async () => {
  const handler = Object.assign((done) => done(null, context.fields.jobId), {
    [promisify.custom]: async () => "past it",
  });
  expect(await promisify(logJobs(handler, { fields: () => ({ jobId: 7 }) }))()).toBe(7);
});

test("a job that is stopped by an abort says so", () => {
  const abort = logJobs(() => AbortSignal.abort().throwIfAborted(), { isFailure: () => false });
  expect(abort).toThrow();
  expect(logs.records).toMatchObject([{ fields: { reason: "AbortError" } }]);
});

test("the handler keeps its name, length, kind and own symbols", () => {
  // As AWS Lambda marks a handler that streams its response.
  const mark = Symbol.for("aws.lambda.runtime.handler.streaming");
  const wrapped = logJobs(Object.assign(async function send(_a, _b) {}, { [mark]: "response" }));
  const { name, length } = wrapped;
  expect([name, length, wrapped.constructor.name, wrapped[mark]]).toEqual([
    "send",
    2,
    "AsyncFunction",
    "response",
  ]);
});

test("a lazy promise starts its work inside the job", async () => {
  // biome-ignore lint/suspicious/noThenProperty: as a query builder has
  const query = { then: (resolve) => resolve(context.fields) };
  expect(await logJobs(() => query, { fields: () => ({ jobId: 1 }) })()).toEqual({ jobId: 1 });
});

test.for([["text"], [undefined]])("a thrown %j is in the field thrown", async ([thrown]) => {
  await logJobs(() => Promise.reject(thrown))().catch(() => {});
  expect(logs.records).toMatchObject([{ level: "error", fields: { thrown: thrown ?? null } }]);
});

test("an error that the handler has logged is not written again", () => {
  const work = logJobs(() => {
    LOG.error("Not sent", boom);
    fail();
  });
  expect(work).toThrow(boom);
  expect(story()).toEqual(["error Not sent boom", "error Job failed"]);
});

test.for([
  ["warn", ["warn Job finished", "warn Job failed boom"]],
  [undefined, ["info Job finished", "error Job failed boom"]],
  ["off", ["error Job failed boom"]],
  ["debug", ["error Job failed boom"]],
])("levelFor gives %j", ([level, expected]) => {
  const levelFor = vi.fn(() => level);
  const work = logJobs((fails) => fails && fail(), { levelFor });
  work(false);
  expect(() => work(true)).toThrow(boom);
  expect(story()).toEqual(expected);
  expect(levelFor.mock.calls).toEqual([
    [{ durationMs: expect.any(Number), error: undefined }, false],
    [{ durationMs: expect.any(Number), error: boom }, true],
  ]);
});

test("a failure is written though its level is one that the backlog would only hold", () => {
  setUpLogging({ output: logs, levels: "error", backlog: true });
  expect(logJobs(fail, { levelFor: () => "warn" })).toThrow(boom);
  expect(story()).toEqual(["error Job failed boom"]);
});

class DelayedError extends Error {}
const delayed = new DelayedError("Not before noon");
const isFailure = (thrown) => !(thrown instanceof DelayedError);

function throwAfterDebug(thrown) {
  LOG.debug("Held");
  throw thrown;
}

test("a throw that is no failure stops the job, writes no backlog and is passed on", async () => {
  const options = { isFailure: vi.fn(isFailure), fields: (_, jobId) => ({ jobId }) };
  const work = logJobs(async (thrown) => throwAfterDebug(thrown), options);
  await expect(work(delayed, 7)).rejects.toBe(delayed);
  await expect(work(boom, 8)).rejects.toBe(boom);
  expect(story()).toEqual(["info Job stopped", "debug Held", "error Job failed boom"]);
  expect(logs.records[0].fields).toEqual({
    durationMs: expect.any(Number),
    jobId: 7,
    reason: "DelayedError",
  });
  expect(options.isFailure.mock.calls).toEqual([
    [delayed, delayed, 7],
    [boom, boom, 8],
  ]);
});

test.for([
  ["warn", ["warn Job stopped"]],
  ["debug", []],
  ["off", []],
])("levelFor gives a stopped job %j", ([level, expected]) => {
  const levelFor = ({ error }) => error === delayed && level;
  expect(() => logJobs(throwAfterDebug, { isFailure, levelFor })(delayed)).toThrow(delayed);
  expect(story()).toEqual(expected);
});

test.for([
  ["a text", "my password", "String"],
  ["nothing", undefined, "undefined"],
  ["a class with no name", new (class extends Error {})(), "Error"],
])("a job that is stopped by %s has a reason", async ([, thrown, reason]) => {
  await logJobs(() => Promise.reject(thrown), { isFailure: () => false })().catch(() => {});
  expect(logs.records).toMatchObject([{ level: "info", fields: { reason } }]);
});

test("a reason that the job has added wins", () => {
  function putOff() {
    context.add({ reason: "Quota" });
    throw delayed;
  }
  expect(logJobs(putOff, { isFailure })).toThrow(delayed);
  expect(logs.records).toMatchObject([{ fields: { reason: "Quota" } }]);
});

test.for([
  [() => undefined, 0],
  [() => JSON.parse("{"), 1],
])("a throw is a failure where isFailure gives no answer: %s", ([isFailure, reports]) => {
  const report = vi.spyOn(console, "error").mockImplementation(() => {});
  expect(logJobs(fail, { isFailure })).toThrow(boom);
  expect(story()).toEqual(["error Job failed boom"]);
  expect(report).toHaveBeenCalledTimes(reports);
});

test("a logger of one's own has the job's fields, and so has a context of one's own", () => {
  const own = new MemoryLoggerFactory();
  const ownContext = new LogContext();
  const log = Loggers.forName("app", withContext(withLevels(own, "info"), ownContext));
  const options = { logger: Loggers.forName("queue", own), fields: () => ({ jobId: 1 }) };
  logJobs(() => log.info("Hi"), ownContext, options)();
  expect(own.records.map(({ logger, fields }) => [logger, fields.jobId])).toEqual([
    ["app", 1],
    ["queue", 1],
  ]);
});

test.for([
  [[], /a handler for jobs/],
  [[fail, { level: "info" }], /one of the options logger, fields, levelFor, .*got "level"/],
  [[fail, { isFailure: false }], /isFailure to be a function/],
  [[fail, { fields: {} }], /fields to be a function/],
  [[fail, { levelFor: "warn" }], /levelFor to be a function/],
  [[fail, { logger: console }], /an IgniteLogger/],
  [[fail, "jobs"], /a LogContext/],
])("a mistake throws at once: %#", ([args, cause]) => {
  expect(() => logJobs(...args)).toThrow(cause);
});

test.for([{ fields: fail }, { fields: async () => ({}) }, { levelFor: () => "loud" }])(
  "an option that fails is reported, and the job still runs: %o",
  (options) => {
    const report = vi.spyOn(console, "error").mockImplementation(() => {});
    expect(logJobs(() => 5, options)()).toBe(5);
    expect(story()).toEqual(["info Job finished"]);
    expect(report.mock.calls).toEqual([[expect.stringContaining("logging failed")]]);
  },
);

test("a timer's job that rejects still ends the process", async () => {
  const { code, stderr } = await run(`import { logJobs } from "ignite-logging/context";
    setTimeout(logJobs(() => Promise.reject(new Error("boom"))));`);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/\[ERROR\]\[jobs\] Job failed/)]);
});
