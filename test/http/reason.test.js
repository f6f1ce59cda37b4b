// Why a request was refused, and what of its address stays out of the log.
import { NotFoundException } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { cors } from "hono/cors";
import { HTTPException } from "hono/http-exception";
import { LogContext } from "ignite-logging/context";
import { logFastifyRequests, logFetchRequests, logRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { beforeEach, expect, test } from "vitest";
import { ADVISED_APPS } from "../support/advised-apps.js";
import { nestModule } from "../support/frameworks.js";
import { serve } from "../support/servers.js";

let logs;
beforeEach(() => {
  logs = new MemoryLoggerFactory();
  setUpLogging({ output: logs });
});

async function accessFields(context, server, path, init) {
  await fetch((await serve(context, server)).url + path, { redirect: "manual", ...init });
  return (await logs.waitFor({ logger: "http" })).fields;
}

const BAD_JSON = {
  method: "POST",
  headers: { "content-type": "application/json" },
  body: "pin Zq",
};
const refusal = (message, status = 400) => Object.assign(new Error(message), { status });

function expressApp(handle, options) {
  return express()
    .use(logRequests(options), express.json())
    .all("/reset/:token", handle)
    .use((err, _request, response, _next) => {
      response.err = err;
      response.sendStatus(err.status ?? 500);
    });
}

test.for(Object.keys(ADVISED_APPS))("%s gives the reason of a throw", async (name, context) => {
  const own = {
    Nest: new NotFoundException("No such order"),
    Hono: new HTTPException(404, { message: "No such order" }),
  };
  const handle = ({ refusal }) => Promise.reject(own[name] ?? refusal());
  const server = await ADVISED_APPS[name]({ factory: logs, handle });
  const fields = await accessFields(context, server, "/a", { method: "POST" });
  expect(fields).toMatchObject({ statusCode: 404, reason: "No such order" });
});

test("Hono's recipe gives a reason that is safe, behind middleware that copies the response", async () => {
  const app = new Hono().use(async (c, next) => {
    await next();
    if (c.error && c.res.status >= 400 && c.res.status < 500)
      Object.assign(c.res, { err: c.error });
  });
  app.use(cors()).get("/", () => {
    throw new HTTPException(400, { message: '"pin" with value "Zq" is too short' });
  });
  await logFetchRequests(app.fetch)(new Request("http://shop/"));
  expect(logs.records).toMatchObject([{ level: "info", fields: { reason: '"pin" with value …' } }]);
});

test("a body that fails Fastify's schema", async (context) => {
  const app = Fastify();
  logFastifyRequests(app);
  app.post("/", { schema: { body: { type: "object", required: ["name"] } } }, () => "");
  const { server } = await app.ready();
  const { reason } = await accessFields(context, server, "/", { ...BAD_JSON, body: "{}" });
  expect(reason).toBe("body must have required property 'name'");
});

test("Express's parser gives only the name of its error", async (context) => {
  const { reason } = await accessFields(context, expressApp(Object), "/reset/t", BAD_JSON);
  expect(reason).toBe("SyntaxError");
});

test.for([
  ["/a", BAD_JSON, "SyntaxError"],
  ["/missing?pin=Zq", {}, "Cannot GET /missing"],
])(
  "Nest's own words for %s quote neither body nor query",
  async ([path, init, reason], context) => {
    const app = await NestFactory.create(nestModule("a", Object), { logger: false });
    app.use(logRequests()).useGlobalFilters({
      catch(err, host) {
        Object.assign(host.switchToHttp().getResponse(), { err }).sendStatus(err.getStatus());
      },
    });
    const server = (await app.init()).getHttpServer();
    expect((await accessFields(context, server, path, init)).reason).toBe(reason);
  },
);

const LONG_START = `${"word ".repeat(34)}postgres://ann:`;

test.for([
  ["is cut", refusal("word ".repeat(100)), `${"word ".repeat(39)}…`],
  [
    "is hidden before it is cut",
    refusal(`${LONG_START}${"Zq".repeat(20)}@n1`),
    `${LONG_START}[Redacted]@n1`,
  ],
  ["lacks a secret parameter", refusal("Link t0ps3 has expired"), "Link [Redacted] has expired"],
  ["lacks it inside a word too", refusal("No link_t0ps3"), "No link_[Redacted]"],
  ["lacks the query", refusal("No /t?a=Zq%20Zq, nor /t?a=Zq Zq"), "No /t, nor /t"],
  ["lacks a body that it quotes", refusal('Bad ("Zq" is not valid JSON)'), "SyntaxError"],
  ["ends in no half character", refusal("語😀".repeat(99)), `${"語😀".repeat(66)}語…`],
  ["may be a plain object's", { status: 403, message: "Not yours" }, "Not yours"],
  ["is none for a redirect", refusal("Moved", 302), undefined],
  ["is none for a failure", refusal("Down", 503), undefined],
])("the reason %s", async ([, thrown, reason], context) => {
  const app = expressApp(() => Promise.reject(thrown));
  expect((await accessFields(context, app, "/reset/t0ps3?a=Zq%20Zq")).reason).toBe(reason);
});

test.for(["t0", "t.0", "Zq.".repeat(20_000)])(
  "a secret of any length stays out of it: %#",
  async (token) => {
    const app = Fastify({ routerOptions: { maxParamLength: 100_000 } });
    logFastifyRequests(app);
    app.get("/reset/:token", () => Promise.reject(refusal(`Link ${token} is not t01`)));
    await app.inject(`/reset/${token}`);
    expect((await logs.waitFor({ logger: "http" })).fields.reason).toBe(
      "Link [Redacted] is not t01",
    );
  },
);

test.for([
  ["fields", { fields: () => ({ reason: "mine" }) }, () => {}],
  ["the context", {}, () => LogContext.shared.add({ reason: "mine" })],
])("a reason from %s wins", async ([, options, add], context) => {
  const app = expressApp(() => Promise.reject(add() ?? refusal("No")), options);
  const fields = await accessFields(context, app, "/reset/t");
  expect([fields.reason, fields.reason_]).toEqual(["mine", undefined]);
});

test.for([
  ["/users/:id/reset/:token", "/users/7/reset/Zq", "/users/7/reset/[Redacted]"],
  ["/(shop)/reset/[token]", "/reset/Zq", "/reset/[Redacted]"],
  ["/keys/{api_key}.json", "/keys/Zq.json", "/keys/[Redacted]"],
  ["/reset/[...token]", "/reset/Zq/Zq", "/reset/[Redacted]/[Redacted]"],
  ["/[[lang]]/reset/[token]", "/base/reset/Zq", "/[Redacted]/reset/[Redacted]"],
  ["/a/*token", "/a/Zq", "/a/[Redacted]"],
  ["/:id/:token", "/7/Zq/", "/7/[Redacted]/"],
  ["cache:token", "/cache/7", "/cache/7"],
  ["/orders/[id]", "/orders/7", "/orders/7"],
])("with the user's route %s, the path %s is %s", ([route, path, shown]) => {
  const request = new Request(`http://shop${path}`);
  logFetchRequests(() => new Response(), { fields: () => ({ route }) })(request);
  logFetchRequests(() => LogContext.shared.add({ route }) ?? new Response())(request);
  expect(logs.records.map(({ fields }) => fields.path)).toEqual([shown, shown]);
});

test.for([
  ["/api", "/api/reset/Zq", "/api/reset/[Redacted]"],
  ["/invite/:code", "/invite/zq/reset/Zq", "/invite/[Redacted]/reset/[Redacted]"],
  ["/", "/reset/Zq", "/reset/[Redacted]"],
])("the route of a router at %s hides the secret of %s", async ([mount, path, shown], context) => {
  const router = express.Router().get("/reset/:token", (_request, response) => response.end());
  const app = express()
    .use(logRequests({ fields: (request) => ({ route: request.route.path }) }))
    .use((request, _response, next) => {
      // The parameter then differs from the segment.
      request.url = request.url.toLowerCase();
      next();
    })
    .use(mount, router);
  expect((await accessFields(context, app, path)).path).toBe(shown);
});

test("segments that are pieces of the marker are hidden in one pass", async (context) => {
  const marker = [..."[Redacted]"];
  const pieces = marker.flatMap((_, from) => marker.map((_, to) => marker.slice(from, to + 1)));
  const segments = pieces.filter(({ length }) => length).map((piece) => piece.join(""));
  const path = `/s/${Array(8).fill(segments).flat().join("/")}`;
  const app = express()
    .use(logRequests())
    .get("/s/*token", (request, response) => {
      response.err = refusal(`No ${request.params.token.join(" ")} at ${request.path}`, 404);
      response.sendStatus(404);
    });
  const { reason } = await accessFields(context, app, path);
  expect(reason).toBe(`No ${"[Redacted] ".repeat(17)}…`);
});
