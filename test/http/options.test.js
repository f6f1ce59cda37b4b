import express from "express";
import Fastify from "fastify";
import { Loggers, withLevels } from "ignite-logging";
import { LogContext, withBacklog } from "ignite-logging/context";
import { logFastifyRequests, logFetchRequests, logRequests } from "ignite-logging/http";
import { describe, expect, test, vi } from "vitest";
import { inMemory } from "../support/backends.js";
import { serve } from "../support/servers.js";

/** Each answers `/a?b` with 404, and resolves to the response's id. */
const LOGGERS = {
  async logRequests(options, testContext) {
    const { url } = await serve(testContext, express().use(logRequests(new LogContext(), options)));
    return (await fetch(`${url}/a?b`)).headers.get("x-request-id");
  },
  async logFastifyRequests(options) {
    const app = Fastify();
    logFastifyRequests(app, new LogContext(), options);
    return (await app.inject("/a?b")).headers["x-request-id"];
  },
  async logFetchRequests(options) {
    const handler = logFetchRequests(
      () => new Response("", { status: 404 }),
      new LogContext(),
      options,
    );
    return handler(new Request("http://127.0.0.1/a?b")).headers.get("x-request-id");
  },
};

describe.each(Object.entries(LOGGERS))("%s", (name, request) => {
  test("takes levelFor, fields and newId", async (testContext) => {
    const { log, logs } = inMemory();
    const levelFor = vi.fn(({ statusCode }) => (statusCode >= 400 ? "warn" : undefined));
    const fields = ({ method }) => ({ verb: method, path: "/mine" });
    const options = { logger: log, levelFor, fields, newId: ({ method }) => `${method}-1` };
    expect(await request(options, testContext)).toBe("GET-1");
    const record = await logs.waitFor({ level: "warn", message: /path=\/mine, / });
    expect(record.fields).toMatchObject({ requestId: "GET-1", verb: "GET", path: "/mine" });
    expect(levelFor.mock.calls).toMatchObject([
      [
        { statusCode: 404, aborted: false, durationMs: record.fields.durationMs },
        { method: "GET" },
      ],
    ]);
  });

  test.for([
    ["throws", () => JSON.parse(name)],
    ["rejects", async () => JSON.parse(name)],
    ["gives nonsense", () => "no such thing"],
  ])(
    "one that %s is reported, and the request is logged as usual",
    async ([, option], testContext) => {
      vi.useFakeTimers({ toFake: ["setTimeout"] });
      const notices = vi.spyOn(console, "error").mockImplementation(() => {});
      const { log, records } = inMemory();
      const id = await request(
        { logger: log, levelFor: option, fields: option, newId: option },
        testContext,
      );
      await vi.waitFor(() => expect(records).toHaveLength(1));
      // Ends the window in which repeats are only counted.
      vi.runOnlyPendingTimers();
      vi.useRealTimers();
      expect(id).toMatch(/^[\da-f-]{36}$/);
      expect(records).toMatchObject([{ level: "info", fields: { path: "/a", requestId: id } }]);
      expect(notices.mock.calls.join()).toContain("logging failed");
    },
  );
});

test("Fastify's own id can be the request's", async () => {
  const { log, records } = inMemory();
  const app = Fastify({ genReqId: () => "own-7" });
  logFastifyRequests(app, new LogContext(), { logger: log, newId: ({ id }) => id });
  await app.inject("/");
  expect(records[0].fields.requestId).toBe("own-7");
});

test.for([
  ["/shops/s-81/items/7", "/shops/:shop/items/:id"],
  ["/shops/shops/items/shops", "/shops/:shop/items/:id"],
  ["/shops/a%20b/staff/3/notes", "/shops/:shop/staff/:person/notes"],
])("the route of %s under Express's routers is the pattern", async ([path, route], testContext) => {
  const { log, logs } = inMemory();
  const answer = (request, response) => response.json(request.params);
  const staff = express.Router({ mergeParams: true }).get("/notes", answer);
  const shop = express.Router().get("/items/:id", answer).use("/staff/:person", staff);
  const app = express()
    .use(logRequests(new LogContext(), { logger: log }))
    .use("/shops/:shop", shop);
  const { url } = await serve(testContext, app);
  expect(Object.keys(await (await fetch(url + path)).json())).toHaveLength(1);
  expect((await logs.waitFor({})).fields.route).toBe(route);
});

test("an error inside a fetch handler's streamed body has the backlog", async () => {
  const context = new LogContext();
  const { log, records } = inMemory((logs) => withBacklog(withLevels(logs, "info"), context));
  function stream() {
    log.debug("Held");
    async function start(controller) {
      await new Promise((resolve) => setTimeout(resolve, 10));
      log.error("Export has failed");
      controller.close();
    }
    return new Response(new ReadableStream({ start }));
  }
  const handler = logFetchRequests(stream, context, { logger: Loggers.voidLogger() });
  await handler(new Request("http://127.0.0.1/")).text();
  expect(records.map(({ message }) => message)).toEqual(["Held", "Export has failed"]);
});

test.for([
  ["/invite/:token", "/invite/abc", "/invite/[Redacted]"],
  ["/invite/:token", "/invite/i", "/invite/[Redacted]"],
  ["/u/:id/:api_key.json", "/u/7/a%20c.json", "/u/7/[Redacted]"],
  ["/cache/:key", "/cache/abc", "/cache/abc"],
])("on the route %s, the path %s is %s", async ([route, path, shown], testContext) => {
  const { log, records } = inMemory();
  const fastify = Fastify().get(route, () => "ok");
  logFastifyRequests(fastify, { logger: log });
  await fastify.inject(path);
  const answer = (_request, response) => response.end();
  for (const mount of [(app) => app.get(route, answer), (app) => app.use(route, answer)]) {
    const { url } = await serve(testContext, mount(express().use(logRequests({ logger: log }))));
    await fetch(url + path);
  }
  await vi.waitFor(() =>
    expect(records.map(({ fields }) => fields.path)).toEqual(Array(3).fill(shown)),
  );
});
