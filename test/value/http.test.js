import { once } from "node:events";
import http from "node:http";
import { parse } from "node:url";
import axios from "axios";
import express from "express";
import Fastify from "fastify";
import got from "got";
import { Hono } from "hono";
import { withRedaction } from "ignite-logging";
import Koa from "koa";
import nodeFetch from "node-fetch";
import superagent from "superagent";
import * as undici from "undici";
import { describe, expect, test } from "vitest";
import { onEveryBackend, recordOf } from "../support/backends.js";
import { serve } from "../support/servers.js";

const HIDDEN = "[Redacted]";
const HEADERS = { authorization: "Bearer s3cret-own", cookie: "id=s3cret-cookie", "x-zone": "a" };
const SHOWN = { authorization: HIDDEN, cookie: HIDDEN, "x-zone": "a" };
const redacted = (factory) => withRedaction(factory, ["authorization", "password"]);

function refuse(request, response) {
  if (request.url === "/slow") return;
  response.writeHead(503, { "content-type": "application/json", "set-cookie": "s3cret-set" });
  response.end('{"why":"overloaded"}');
}

/** Checks every backend, with the value as a field and in the message. */
function summaryOf(value) {
  for (const text of onEveryBackend((log) => log.info("Got {}", value, { value }))) {
    expect(text).toContain(HIDDEN);
    expect(text).not.toContain("s3cret");
    expect(text.length).toBeLessThan(2000);
  }
  return recordOf("v={}", value).fields.v;
}

describe("an HTTP client's error", () => {
  const body = { user: "ann", password: "in-the-body" };
  test.for([
    [
      "axios",
      (url, httpAgent) => axios.post(url, body, { httpAgent, headers: HEADERS, proxy: false }),
    ],
    [
      "axios with basic credentials",
      (url, httpAgent) =>
        axios.post(url.replace("//", "//ann:s3cret-url@"), body, {
          httpAgent,
          auth: { username: "ann", password: "s3cret-basic" },
          proxy: false,
        }),
    ],
    [
      "axios over fetch",
      (url) => axios.post(url, body, { adapter: "fetch", headers: HEADERS, proxy: false }),
    ],
    [
      "got",
      (url, agent) =>
        got.post(url.replace("//", "//ann:s3cret-url@"), {
          json: body,
          agent: { http: agent },
          headers: HEADERS,
        }),
    ],
    ["superagent", (url, agent) => superagent.post(url).agent(agent).set(HEADERS).send(body)],
  ])("%s: small, with its facts and no credential", async ([, call], context) => {
    const { url, server } = await serve(context, refuse);
    const agent = new http.Agent({ keepAlive: true });
    const headers = { authorization: "Bearer s3cret-other" };
    http.get(`${url}/slow`, { agent, headers }).on("error", () => {});
    await once(server, "request");
    const error = await call(`${url}/orders`, agent).catch((thrown) => thrown);

    for (const text of onEveryBackend((log) => log.error("Call failed", error))) {
      for (const fact of ["503", "overloaded", "/orders", "POST"]) expect(text).toContain(fact);
      expect(text).not.toContain("s3cret");
      expect(text).not.toContain(btoa("ann:s3cret-basic"));
    }
    expect(JSON.stringify(recordOf("Call failed", error).errorData).length).toBeLessThan(8000);
    for (const text of onEveryBackend((log) => log.error("Call failed", error), redacted)) {
      expect(text).not.toMatch(/s3cret|in-the-body/);
    }
  });

  test("undici's keeps the status and the body", async (context) => {
    const { url } = await serve(context, refuse);
    const dispatcher = new undici.Agent().compose(undici.interceptors.responseError());
    const error = await undici.request(url, { dispatcher }).catch((thrown) => thrown);
    expect(recordOf("Failed", error).errorData).toMatchObject({
      statusCode: 503,
      body: { why: "overloaded" },
      headers: { "set-cookie": HIDDEN },
    });
  });

  test("a connection that is cut has no response and no credential", async (context) => {
    const { url } = await serve(context, (request) => request.socket.destroy());
    const error = await axios.get(url, { headers: HEADERS, proxy: false }).catch((e) => e);
    const text = JSON.stringify(recordOf("Failed", error).errorData);
    expect(text).toContain("ECONNRESET");
    expect(text).not.toContain("s3cret");
    expect(text.length).toBeLessThan(8000);
  });
});

describe("a server's request and response are summaries", () => {
  const SERVERS = {
    "node:http": (see) => (request, response) => {
      response.setHeader("set-cookie", "s3cret").statusCode = 201;
      see(request, response);
      response.end();
    },
    Express: (see) =>
      express().use("/a", (request, response) => {
        see(request, response.status(201).set("set-cookie", "s3cret"));
        response.end();
      }),
    async Fastify(see) {
      const app = Fastify().get("/a", (request, reply) => {
        see(request, reply.code(201).header("set-cookie", "s3cret"));
        reply.send();
      });
      return (await app.ready()).server;
    },
    Koa: (see) =>
      new Koa()
        .use((ctx) => {
          ctx.status = 201;
          ctx.set("set-cookie", "s3cret");
          see(ctx.request, ctx.response, ctx);
        })
        .callback(),
  };

  test.for(Object.entries(SERVERS))("%s", async ([, make], context) => {
    let seen;
    const { url } = await serve(context, await make((...objects) => (seen = objects)));
    await fetch(`${url}/a?b=1`, { headers: HEADERS });
    const [request, response] = seen.map(summaryOf);
    expect(request).toEqual({
      method: "GET",
      url: "/a?b=1",
      headers: expect.objectContaining(SHOWN),
    });
    expect(response).toMatchObject({ status: 201, headers: { "set-cookie": HIDDEN } });
  });

  test("Hono", async () => {
    let seen;
    const app = new Hono().get("/a", (c) => {
      seen = c.req;
      return c.text("");
    });
    await app.request("/a", { headers: HEADERS });
    expect(summaryOf(seen)).toEqual({ method: "GET", url: "http://localhost/a", headers: SHOWN });
  });
});

test("Node's client request and response", async (context) => {
  const { url } = await serve(context, refuse);
  const request = http.get(`${url}/a`, { headers: HEADERS });
  const [response] = await once(request, "response");
  const call = { method: "GET", url: `${url}/a` };
  expect(summaryOf(request)).toMatchObject({ ...call, headers: SHOWN });
  expect(summaryOf(response)).toMatchObject({ ...call, status: 503 });
  expect((await response.toArray()).join("")).toContain("overloaded");
});

test.for([
  ["the global", fetch, Request],
  ["undici's", undici.fetch, undici.Request],
  ["node-fetch's", nodeFetch, (await import("node-fetch")).Request],
])("%s fetch, with the bodies unread", async ([, send, RequestClass], context) => {
  const { url } = await serve(context, refuse);
  const request = new RequestClass(`${url}/a`, { method: "PUT", body: "x", headers: HEADERS });
  expect(summaryOf(request)).toMatchObject({ method: "PUT", url: `${url}/a`, headers: SHOWN });
  const response = await send(request);
  expect(summaryOf(response)).toMatchObject({ url: `${url}/a`, status: 503 });
  expect(await response.json()).toEqual({ why: "overloaded" });
});

test("a URL's password and the credentials of bare Headers are hidden", () => {
  const url = new URL("postgres://app:s3cret@db.test/orders");
  expect(summaryOf(url)).toBe("postgres://app:[Redacted]@db.test/orders");
  expect(summaryOf(parse(url.href)).host).toBe("db.test");
  expect(summaryOf(new Headers(HEADERS))).toEqual(SHOWN);
  expect(summaryOf(new axios.AxiosHeaders(HEADERS))).toEqual(SHOWN);
});

test("an application's own object with such keys stays whole", () => {
  class Webhook {
    id = 7;
    method = "POST";
    url = "/hook";
    headers = { a: "b" };
  }
  expect(recordOf("v={}", new Webhook()).fields.v).toEqual({ ...new Webhook() });
});
