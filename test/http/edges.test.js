import { once } from "node:events";
import http from "node:http";
import http2 from "node:http2";
import net from "node:net";
import express from "express";
import Fastify from "fastify";
import { LogContext } from "ignite-logging/context";
import { logFastifyRequests, logFetchRequests, logRequests } from "ignite-logging/http";
import { expect, test, vi } from "vitest";
import { inMemory } from "../support/backends.js";
import { serve } from "../support/servers.js";

/** The logger's factory knows nothing of the context. */
function setUp() {
  const { log, records } = inMemory();
  const context = new LogContext();
  const options = { logger: log };
  const middleware = logRequests(context, options);
  const around = (handle) => (request, response) =>
    middleware(request, response, () => handle(request, response));
  async function fieldsOf(count) {
    await vi.waitFor(() => expect(records).toHaveLength(count));
    return records.map(({ fields }) => fields);
  }
  return { context, options, middleware, around, fieldsOf, records };
}

test("a client that leaves in the middle of a body has aborted", async (testContext) => {
  const { around, fieldsOf } = setUp();
  const { url } = await serve(
    testContext,
    around((_, response) => response.end(Buffer.alloc(50e6))),
  );
  const [response] = await once(http.get(url), "response");
  response.on("error", () => {}).destroy();
  expect(await fieldsOf(1)).toMatchObject([{ aborted: true, statusCode: 200 }]);
});

test("one that asked to close the connection has not", async (testContext) => {
  const { around, fieldsOf } = setUp();
  const { url } = await serve(
    testContext,
    around((_, response) => response.end("ok")),
  );
  for (let i = 0; i < 50; i++)
    (await once(http.get(url, { agent: false }), "response"))[0].resume();
  expect((await fieldsOf(50)).filter(({ aborted }) => aborted)).toEqual([]);
});

test("each of several pipelined requests gets its record when the client leaves", async (testContext) => {
  const { around, fieldsOf } = setUp();
  const seen = vi.fn();
  const { port } = await serve(testContext, around(seen));
  const socket = net.connect(port, "127.0.0.1");
  socket.write("GET http://ann:s3cret@h/a?b HTTP/1.1\r\nHost: h\r\n\r\n".repeat(3));
  await vi.waitFor(() => expect(seen).toHaveBeenCalledTimes(3));
  socket.destroy();
  expect(await fieldsOf(3)).toMatchObject(Array(3).fill({ path: "/a", aborted: true }));
});

test("so does one whose client left before the middleware ran", async (testContext) => {
  const { around, fieldsOf } = setUp();
  const { url, server } = await serve(testContext, (request, response) => {
    response.on("close", () =>
      setImmediate(
        around(() => {}),
        request,
        response,
      ),
    );
  });
  const request = http.get(url).on("error", () => {});
  await once(server, "request");
  request.destroy();
  expect(await fieldsOf(1)).toMatchObject([{ aborted: true }]);
});

test("over HTTP/2 too, an answer and an abort are told apart", async (testContext) => {
  const { around, fieldsOf } = setUp();
  const handle = around((request, response) =>
    request.url === "/" ? response.end() : response.write("x"),
  );
  const client = http2.connect((await serve(testContext, http2.createServer(handle))).url);
  await once(client.request().resume(), "end");
  await once(client.request({ ":path": "/slow" }), "response");
  client.destroy();
  expect((await fieldsOf(2)).map(({ aborted }) => aborted)).toEqual([undefined, true]);
});

test("mounted twice it logs once, and has the fields of the run that started the server", async (testContext) => {
  const { context, middleware, fieldsOf } = setUp();
  const app = express().use(middleware, middleware);
  const { url } = await context.run({ service: "shop" }, () => serve(testContext, app));
  const { headers } = await fetch(`${url}/none`);
  const requestId = headers.get("x-request-id");
  expect(await fieldsOf(1)).toMatchObject([{ service: "shop", statusCode: 404, requestId }]);
});

test("Fastify's injected, unrouted and malformed requests get a record each", async (testContext) => {
  const { context, options, fieldsOf } = setUp();
  const app = Fastify().get("/a/:id", () => "ok");
  logFastifyRequests(app, context, options);
  await app.inject("/a/1");
  const { url } = await serve(testContext, app.server);
  for (const path of ["/none", "/a/%c0"]) await fetch(url + path);
  expect((await fieldsOf(3)).map(({ statusCode, aborted }) => aborted ?? statusCode)).toEqual([
    200, 404, 400,
  ]);
});

test("a fetch handler keeps its this, its other arguments and its being synchronous", () => {
  const { context, options, records } = setUp();
  const handler = vi.fn(() => Response.redirect("http://127.0.0.1/next", 302));
  const owner = { fetch: logFetchRequests(handler, context, options) };
  const request = new Request("http://127.0.0.1/a?b", { headers: { "x-request-id": "r1" } });
  const { status, headers } = owner.fetch(request, "env", "ctx");
  expect([handler.mock.contexts, handler.mock.calls]).toEqual([[owner], [[request, "env", "ctx"]]]);
  expect([status, headers.get("location"), headers.get("x-request-id")]).toEqual([
    302,
    "http://127.0.0.1/next",
    "r1",
  ]);
  expect(records[0].fields).toMatchObject({ requestId: "r1", path: "/a", statusCode: 302 });
});

test("what a fetch handler throws is logged and thrown on", async () => {
  const { context, options, records } = setUp();
  for (const thrown of [new Error("boom"), { code: 7 }]) {
    const handler = logFetchRequests(() => Promise.reject(thrown), context, options);
    await expect(handler(new Request("http://127.0.0.1/"))).rejects.toBe(thrown);
  }
  expect(records).toMatchObject([
    { level: "error", errorData: { message: "boom" } },
    { level: "error", fields: { statusCode: 500, thrown: { code: 7 } } },
  ]);
});

test.for([
  [() => logRequests({}, {}), /a LogContext/],
  [() => logRequests(new LogContext(), { header: "a" }), /idHeader, skip, got "header"/],
  [() => logRequests(new LogContext(), { idHeader: "a b" }), /header's name/],
  [() => logRequests(new LogContext(), { logger: console }), /an IgniteLogger/],
  [() => logFastifyRequests(express(), new LogContext()), /a Fastify instance/],
  [() => logFetchRequests({}, new LogContext()), /a handler/],
])("a set-up mistake throws: %s", ([mistake, cause]) => {
  expect(mistake).toThrow(cause);
});
