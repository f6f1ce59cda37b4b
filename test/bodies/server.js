// One application for Hono's Node server, Bun and Deno. It prints its port, and then its records.

import { Hono } from "hono";
import { Loggers } from "ignite-logging";
import { logFetchRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";

const { Bun, Deno } = globalThis;
const LOG = Loggers.forName("app");
const HELLO_GZIPPED = "H4sIAAAAAAAAA8tIzcnJBwCGphA2BQAAAA==";
const CHUNK = new Uint8Array(65_536);
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const bytes = (text) => new TextEncoder().encode(text);

setUpLogging({ backlog: true });

/** Sends `first`, and then does `rest`. */
function stream(rest, headers) {
  let pulls = 0;
  async function pull(controller) {
    if (!pulls++) return controller.enqueue(bytes("first"));
    LOG.debug("Reading");
    await sleep(100);
    await rest(controller);
  }
  const cancel = () => LOG.info("Cancelled");
  return new Response(new ReadableStream({ pull, cancel }, { highWaterMark: 0 }), {
    status: 201,
    headers: [
      ["content-type", "text/csv"],
      ["set-cookie", "a=1"],
      ["set-cookie", "b=2"],
      ...(headers ?? []),
    ],
  });
}

let chunksRead = 0;
function large() {
  chunksRead = 0;
  const pull = (controller) =>
    chunksRead++ < 2000 ? controller.enqueue(CHUNK) : controller.close();
  return new Response(new ReadableStream({ pull }, { highWaterMark: 0 }));
}

function upgrade(request, server) {
  if (Bun) return void server.upgrade(request);
  const { socket, response } = Deno.upgradeWebSocket(request);
  socket.onopen = () => socket.send("hi");
  return response;
}

const never = () => new Promise(() => {});
const ROUTES = {
  ends: () => stream((controller) => controller.close()),
  fails: () => stream(() => Promise.reject(new Error("boom"))),
  hangs: () => stream(never),
  sized: () => stream(never, [["content-length", "5"]]),
  large,
  count: (c) => c.json(chunksRead),
  text: (c) => c.text("<b>héllo</b>"),
  rewrapped() {
    const text = new Response("<b>héllo</b>");
    return new Response(text.body, text);
  },
  empty: (c) => c.body(null, 204),
  redirect: () => Response.redirect("http://127.0.0.1/next", 302),
  gzipped: (c) =>
    c.body(
      Uint8Array.from(atob(HELLO_GZIPPED), (each) => each.charCodeAt(0)),
      200,
      { "content-encoding": "gzip" },
    ),
  proxy: (c) => fetch(new URL("/gzipped", c.req.url)),
  file: () => new Response(Bun.file("package.json")),
  missing: () => new Response(Bun.file("missing.json")),
  exit: () => process.exit(),
};
const app = new Hono().get("/:route", (c) => ROUTES[c.req.param("route")](c));
const handle = (request, server) =>
  request.headers.has("upgrade") ? upgrade(request, server) : app.fetch(request);

/** By the request's query. The others must answer as the first does. */
const HANDLERS = {
  "": handle,
  "?follow": logFetchRequests(handle, { followBody: true, warnAfterMs: 60_000 }),
  "?warn": logFetchRequests(handle, { followBody: true, warnAfterMs: 500 }),
};
const answer = (request, server) => HANDLERS[new URL(request.url).search](request, server);
const address = { hostname: "127.0.0.1", port: 0 };
const tell = ({ port }) => console.log(JSON.stringify({ port }));

if (Bun) {
  const websocket = { open: (socket) => socket.send("hi"), message() {} };
  tell(Bun.serve({ ...address, fetch: answer, websocket, development: false }));
} else if (Deno) Deno.serve({ ...address, onListen: tell }, answer);
else {
  const { serve } = await import("@hono/node-server");
  serve({ ...address, fetch: answer, overrideGlobalObjects: !process.argv[2] }, tell);
}
