import { once } from "node:events";
import http from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { Loggers, withLevels } from "ignite-logging";
import { LogContext, withBacklog, withContext } from "ignite-logging/context";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { describe, expect, test, vi } from "vitest";
import { FRAMEWORKS } from "../support/frameworks.js";
import { serve } from "../support/servers.js";

const UUID = /^[\da-f-]{36}$/;

describe.each(Object.entries(FRAMEWORKS))("%s", (name, create) => {
  async function setUp(testContext, handle = async () => {}, extra = {}) {
    const [context, logs] = [new LogContext(), new MemoryLoggerFactory()];
    const factory = withContext(withBacklog(withLevels(logs, "info"), context), context);
    const log = Loggers.forName("app", factory);
    const options = { logger: Loggers.forName("http", factory), ...extra };
    const app = await create({
      context,
      options,
      factory,
      log,
      handle: (given) => handle({ ...given, log, context }),
    });
    const { url } = await serve(testContext, app);
    logs.clear();

    /** The body comes late, so that it is read outside the turn in which the request arrived. */
    function start(body = {}, { headers, agent } = {}) {
      const request = http.request(`${url}/orders/7?token=s3cret`, {
        method: "POST",
        agent,
        headers: { "content-type": "application/json", ...headers },
      });
      request.flushHeaders();
      setTimeout(() => request.end(JSON.stringify(body)), 5);
      return request;
    }
    async function send(...args) {
      const [response] = await once(start(...args), "response");
      await text(response);
      return response;
    }
    const accessRecords = () => logs.records.filter(({ logger }) => logger === "http");
    const waitForAccess = (count) => vi.waitFor(() => expect(accessRecords()).toHaveLength(count));
    return { logs, start, send, accessRecords, waitForAccess };
  }

  test("one access record, with the path, the route and what was added", async (testContext) => {
    const { logs, send, waitForAccess } = await setUp(testContext, async ({ log, context }) => {
      context.add({ userId: 3 });
      context.run({ step: 1 }, () => context.add({ rows: 2 }));
      log.debug("Held, and never written");
    });
    const { headers } = await send();
    await waitForAccess(1);
    expect(headers["x-request-id"]).toMatch(UUID);
    expect(logs.records).toMatchObject([
      {
        level: "info",
        template: "Request finished [method={}, path={}, statusCode={}, durationMs={}]",
      },
    ]);
    expect(logs.records[0].fields).toEqual({
      ...{ requestId: headers["x-request-id"], userId: 3, rows: 2 },
      ...{ method: "POST", path: "/orders/7", statusCode: 200, durationMs: expect.any(Number) },
      route: ["Express", "Fastify", "Nest"].includes(name) ? "/orders/:id" : undefined,
    });
  });

  test("200 requests at once, on reused connections, keep their own fields", async (testContext) => {
    const { logs, send, waitForAccess } = await setUp(
      testContext,
      async ({ body, log, context }) => {
        log.info("Parsed [n={}]", body.n);
        context.add({ [`only${body.n}`]: true });
        await sleep(body.n % 7);
        log.debug("Held [n={}]", body.n);
        if (body.n % 10 === 0) throw new Error("boom");
      },
    );
    const agents = [
      new http.Agent({ keepAlive: true }),
      new http.Agent({ keepAlive: true, maxSockets: 10 }),
    ];
    for (const agent of agents) {
      logs.clear();
      const one = (n) => send({ n }, { agent, headers: { "x-request-id": `r${n}` } });
      await Promise.all(Array.from({ length: 200 }, (_, n) => one(n)));
      await waitForAccess(200);
      for (const { fields } of logs.records) {
        const n = Number(fields.requestId.slice(1));
        expect(fields.n ?? n).toBe(n);
        expect([[], [`only${n}`]]).toContainEqual(
          Object.keys(fields).filter((key) => /^only/.test(key)),
        );
      }
      expect(logs.records.filter(({ level }) => level === "debug")).toHaveLength(20);
    }
  });

  test("a 5xx is an error, after the request's backlog", async (testContext) => {
    const { logs, send, accessRecords, waitForAccess } = await setUp(
      testContext,
      async ({ log }) => {
        log.debug("Held");
        throw new RangeError("boom");
      },
    );
    const { headers } = await send();
    await waitForAccess(1);
    const [{ level, fields, errorData }] = accessRecords();
    expect([level, fields.statusCode]).toEqual(["error", 500]);
    if (name === "Express") expect(fields.route).toBe("/orders/:id");
    // These two keep the error to themselves. Nest logs it.
    expect(errorData?.type).toBe(["Nest", "Hono"].includes(name) ? undefined : "RangeError");
    if (name === "Nest") logs.assertLogged({ logger: "ExceptionsHandler", error: RangeError });
    logs.assertLogged({ message: "Held" });
    for (const record of logs.records)
      expect(record.fields.requestId).toBe(headers["x-request-id"]);
  });

  test("an abort is a warning, and its listeners have the id", async (testContext) => {
    const { logs, start, accessRecords } = await setUp(testContext, async ({ log, onClose }) => {
      await new Promise((resolve) => {
        onClose(() => resolve(log.info("Closed")));
        log.info("Waiting");
      });
      log.info("Went on");
    });
    const request = start({}, { headers: { "x-request-id": "gone" } }).on("error", () => {});
    await logs.waitFor({ message: "Waiting" }, { timeoutMs: 10_000 });
    request.destroy();
    await logs.waitFor({ message: "Went on" }, { timeoutMs: 10_000 });
    await sleep(20);
    expect(accessRecords()).toMatchObject([
      { level: "warn", fields: { aborted: true, statusCode: null } },
    ]);
    expect(logs.records.map(({ fields }) => fields.requestId)).toEqual(Array(4).fill("gone"));
  });

  test("a caller's id is kept only if it is plain and short", async (testContext) => {
    const { send } = await setUp(testContext, undefined, { idHeader: "X-Trace" });
    const idFor = async (id) => (await send({}, { headers: { "x-trace": id } })).headers["x-trace"];
    for (const id of ["a".repeat(128), "Root=1-a_b.c"]) expect(await idFor(id)).toBe(id);
    for (const id of ["a".repeat(129), 'a"b', "a b", "é", ""])
      expect(await idFor(id)).toMatch(UUID);
  });

  test("skip leaves the id and drops the record, and may throw", async (testContext) => {
    const notices = vi.spyOn(console, "error").mockImplementation(() => {});
    const skip = vi
      .fn()
      .mockReturnValueOnce(true)
      .mockImplementation(() => JSON.parse(name));
    const { logs, send, waitForAccess } = await setUp(
      testContext,
      async ({ log }) => log.info("In"),
      { skip },
    );
    expect([(await send()).statusCode, (await send()).statusCode]).toEqual([200, 200]);
    await waitForAccess(1);
    expect(logs.records[0].fields.requestId).toMatch(UUID);
    expect(skip.mock.calls[0][0].url).toContain("/7");
    expect(notices.mock.calls.join()).toContain("logging failed: SyntaxError");
  });
});
