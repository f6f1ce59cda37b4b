import { setTimeout as sleep } from "node:timers/promises";
import express from "express";
import Fastify from "fastify";
import { Loggers } from "ignite-logging";
import { LogContext, logJobs } from "ignite-logging/context";
import { logFastifyRequests, logFetchRequests, logRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { serve } from "../support/servers.js";

const LOG = Loggers.forName("app");
const PATH = "/reset/s3cret?page=2";
const headers = { "x-request-id": "r1" };

let logs;
beforeEach(() => {
  logs = new MemoryLoggerFactory();
  setUpLogging({ output: logs, levels: "info", backlog: true });
});

const story = () => logs.records.map(({ level, message }) => `${level} ${message.split(" [")[0]}`);

/** Each does `handle` as one piece of work, which has the id `r1`. */
const REQUESTS = {
  async logRequests(options, handle, testContext) {
    const app = express()
      .use(logRequests(options))
      .get("/reset/:token", async (_request, response) => response.send(await handle()));
    await fetch((await serve(testContext, app)).url + PATH, { headers });
  },
  async logFastifyRequests(options, handle) {
    const app = Fastify();
    logFastifyRequests(app, options);
    await app.get("/reset/:token", async () => `${await handle()}`).inject({ url: PATH, headers });
  },
  async logFetchRequests(options, handle) {
    const answer = async () => new Response(await handle());
    const handler = logFetchRequests(answer, {
      fields: () => ({ route: "/reset/:token" }),
      ...options,
    });
    await handler(new Request(`http://shop${PATH}`, { headers }));
  },
};
const KINDS = {
  ...REQUESTS,
  logJobs: (options, handle) =>
    logJobs(handle, { fields: () => ({ requestId: "r1" }), ...options })(),
};

describe.each(Object.entries(KINDS))("%s", (name, work) => {
  const noun = name === "logJobs" ? "Job" : "Request";

  test("warns once, after the backlog, and the closing record follows", async (testContext) => {
    async function hang() {
      LOG.debug("Waiting");
      LogContext.shared.add({ user: "ann" });
      await logs.waitFor({ level: "warn" });
      LOG.debug("Held again");
      await sleep(60);
    }
    await work({ warnAfterMs: 20 }, hang, testContext);
    await logs.waitFor({ level: "info" });
    expect(story()).toEqual([
      "debug Waiting",
      `warn ${noun} is still running`,
      `info ${noun} finished`,
    ]);
    const [, { fields }, closing] = logs.records;
    const head = { method: "GET", path: "/reset/[Redacted]", route: "/reset/:token" };
    const { durationMs, ...others } = fields;
    expect(others).toEqual({ requestId: "r1", user: "ann", ...(noun === "Request" && head) });
    expect(durationMs).toBeGreaterThanOrEqual(20);
    expect(closing.fields.durationMs).toBeGreaterThan(durationMs);
  });

  test("does not warn of work that has ended", async (testContext) => {
    await work({ warnAfterMs: 400 }, () => LOG.debug("Held"), testContext);
    const { fields } = await logs.waitFor({ level: "info" });
    await sleep(420 - fields.durationMs);
    expect(story().at(-1)).toBe(`info ${noun} finished`);
  });

  test.for([0, -1, Number.NaN, Infinity, 2 ** 31, "60s", "5", null])(
    "refuses warnAfterMs: %s",
    (warnAfterMs, testContext) =>
      expect(async () => work({ warnAfterMs }, () => {}, testContext)).rejects.toThrow(
        /warnAfterMs as milliseconds above 0, up to 24 days, got/,
      ),
  );
});

test.for(Object.entries(REQUESTS))("%s does not warn if it skips", async ([, work], context) => {
  await work({ warnAfterMs: 1, skip: () => true }, () => sleep(30, LOG.debug("Held")), context);
  expect(story()).toEqual([]);
});

test.for([
  ["WebSocket", []],
  ["h2c", ["warn Request is still running"]],
])("a request to upgrade to %s has the warnings %j", async ([upgrade, warnings]) => {
  const handler = logFetchRequests(() => sleep(30, new Response()), { warnAfterMs: 1 });
  await handler(new Request("http://shop/", { headers: { upgrade } }));
  expect(story()).toEqual([...warnings, "info Request finished"]);
});

test("a failure after the warning has only the records since then", async () => {
  async function failLate() {
    LOG.debug("Before");
    await logs.waitFor({ level: "warn" });
    LOG.debug("After");
    throw new Error("boom");
  }
  await expect(logJobs(failLate, { warnAfterMs: 1 })()).rejects.toThrow("boom");
  expect(story()).toEqual([
    "debug Before",
    "warn Job is still running",
    "debug After",
    "error Job failed",
  ]);
});

test("a warning that is off writes no backlog", async () => {
  setUpLogging({ output: logs, levels: "info,jobs=error", backlog: true });
  await logJobs(() => sleep(30, LOG.debug("Held")), { warnAfterMs: 1 })();
  expect(story()).toEqual([]);
});

test("fields that throw for a warning are reported, and the request goes on", async () => {
  const report = vi.spyOn(console, "error").mockImplementation(() => {});
  const options = { warnAfterMs: 1, fields: ({ user }) => ({ user: user.name }) };
  async function signIn(request) {
    await logs.waitFor({ level: "warn" });
    request.user = { name: "ann" };
    return new Response();
  }
  await logFetchRequests(signIn, options)(new Request("http://shop/"));
  expect(logs.records.map(({ fields }) => fields.user)).toEqual([undefined, "ann"]);
  expect(report.mock.calls).toEqual([[expect.stringContaining("logging failed")]]);
});
