// An adapter for a serverless platform imitates Node's request, response and socket.
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import express from "express";
import Fastify from "fastify";
import { Loggers } from "ignite-logging";
import { logFastifyRequests, logRequests } from "ignite-logging/http";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import Koa from "koa";
import serverless from "serverless-http";
import { describe, expect, test } from "vitest";

const APPS = {
  Express: (options, handle) =>
    express()
      .use(logRequests(options), express.json())
      .use(async (_request, response) => {
        const body = await handle();
        if (body instanceof Readable) body.pipe(response);
        else response.send(body);
      })
      .use((error, _request, response, _next) => {
        response.err = error;
        response.sendStatus(500);
      }),

  Koa(options, handle) {
    const middleware = logRequests(options);
    return new Koa()
      .on("error", () => {})
      .use((ctx, next) => middleware(ctx.req, ctx.res, next))
      .use(async (ctx) => {
        ctx.body = await handle();
      });
  },

  Fastify(options, handle) {
    const app = Fastify();
    logFastifyRequests(app, options);
    return app.all("/", handle);
  },
};

const GET = { httpMethod: "GET", path: "/", headers: {} };
const POST = { ...GET, httpMethod: "POST", headers: { "content-type": "application/json" } };

describe.each(Object.entries(APPS))("%s under serverless-http", (_name, createApp) => {
  test.for([
    ["an answer", GET, () => "ok", ["info", 200]],
    ["a late answer to a body", { ...POST, body: "{}" }, () => sleep(10, "ok"), ["info", 200]],
    ["a stream", GET, () => Readable.from([Buffer.from("ok")]), ["info", 200]],
    ["a throw", GET, () => Promise.reject(new Error("boom")), ["error", 500, "boom"]],
  ])("%s is logged as on a real server", async ([, event, handle, [level, status, error]]) => {
    const logs = new MemoryLoggerFactory();
    const app = createApp({ logger: Loggers.forName("http", logs) }, handle);
    expect((await serverless(app)({ ...event }, {})).statusCode).toBe(status);
    // The platform may freeze the process now, so the record is there already.
    expect(
      logs.records.map((record) => {
        const { statusCode, aborted } = record.fields;
        return [record.level, statusCode, aborted, record.errorData?.message];
      }),
    ).toEqual([[level, status, undefined, error]]);
  });
});
