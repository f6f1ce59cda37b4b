// Answers that a framework or a protocol gives in a way of its own.
import { EventEmitter, once } from "node:events";
import http2 from "node:http2";
import { setTimeout as sleep } from "node:timers/promises";
import { HTTPException } from "hono/http-exception";
import { Loggers } from "ignite-logging";
import { logRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { beforeEach, expect, test } from "vitest";
import { ADVISED_APPS } from "../support/advised-apps.js";
import { serve } from "../support/servers.js";

let logs;
beforeEach(() => {
  logs = new MemoryLoggerFactory();
  setUpLogging({ output: logs });
});

async function post(context, name, handle) {
  const { url } = await serve(context, ADVISED_APPS[name]({ factory: logs, handle }));
  return fetch(`${url}/a`, { method: "POST" });
}

test("Hono's own 503 reaches the client, and its error the log", async (context) => {
  const res = new Response("Later", { headers: { "retry-after": "5" } });
  const response = await post(context, "Hono", () =>
    Promise.reject(new HTTPException(503, { res })),
  );
  expect([response.status, response.headers.get("retry-after")]).toEqual([503, "5"]);
  expect(logs.filter({ level: "error", error: HTTPException })).toHaveLength(1);
  logs.assertLogged({ logger: "http", fields: { statusCode: 503 } });
});

test("Koa's failure to send a body is in the access record", async (context) => {
  await post(context, "Koa", () => ({ id: 1n }));
  await logs.waitFor({ logger: "http", error: TypeError, fields: { statusCode: 500 } });
});

test.for([
  ["GET", 204],
  ["GET", 304],
  ["HEAD", 200],
])("over HTTP/2, %s with %s is complete before its end()", async ([method, status], context) => {
  const log = logRequests();
  const server = http2.createServer((request, response) =>
    log(request, response, async () => {
      response.writeHead(status);
      await sleep(30);
      response.end();
    }),
  );
  const client = http2.connect((await serve(context, server)).url);
  context.onTestFinished(() => client.destroy());
  await once(client.request({ ":method": method }).resume(), "end");
  expect(await logs.waitFor({})).toMatchObject({ level: "info", fields: { statusCode: status } });
});

test("a server that closes with its last request does so in no request's run", async (context) => {
  const log = logRequests({});
  const { server, url } = await serve(context, (request, response) =>
    log(request, response, () => sleep(30).then(() => response.end())),
  );
  const answered = fetch(url, { headers: { connection: "close" } });
  await once(server, "request");
  server.close(() => Loggers.forName("a").info("Stopped"));
  await answered;
  expect((await logs.waitFor({ message: "Stopped" })).fields).toEqual({});
});

test("a response that stays in the process, and closes before it finishes, is no abort", () => {
  // As Nuxt's are, for its own `fetch` and on serverless platforms.
  const socket = Object.assign(new EventEmitter(), { destroyed: false });
  const head = { method: "GET", url: "/", headers: {}, httpVersionMajor: 1, socket };
  const response = Object.assign(new EventEmitter(), { statusCode: 200, setHeader() {} });
  logRequests()(Object.assign(new EventEmitter(), head), response, () => {
    response.writableEnded = true;
    for (const event of ["close", "finish"]) response.emit(event);
  });
  expect(logs.records).toMatchObject([{ level: "info", fields: { statusCode: 200 } }]);
});
