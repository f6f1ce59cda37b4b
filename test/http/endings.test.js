import { once } from "node:events";
import http from "node:http";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { InternalServerErrorException } from "@nestjs/common";
import { Loggers, withLevels } from "ignite-logging";
import { LogContext, withBacklog, withContext } from "ignite-logging/context";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { describe, expect, test, vi } from "vitest";
import { WebSocket } from "ws";
import { ADVISED_APPS } from "../support/advised-apps.js";
import { serve } from "../support/servers.js";

const boom = () => Promise.reject(new Error("boom"));
const slowBody = (ending) =>
  Readable.from(
    (async function* () {
      yield Buffer.from("first");
      await ending();
    })(),
    { objectMode: false },
  );

/**
 * `written` is every record, as its level and its status, `aborted`, `cut` or error. `limits` has
 * what differs on a framework, as docs/http.md states it, or `null` where there is no such ending.
 */
const ENDINGS = {
  "an answer": { handle: () => "ok", written: ["info 200"] },
  "a thrown refusal": { handle: ({ refusal }) => Promise.reject(refusal()), written: ["info 404"] },
  "a throw": {
    handle: boom,
    written: ["debug", "error 500 boom"],
    limits: { Nest: ["debug", "error boom", "error 500"] },
  },
  "a throw when skipped": {
    handle: boom,
    options: { skip: () => true },
    written: ["debug", "error boom"],
  },
  "a throw when levelFor says off": {
    handle: boom,
    options: { levelFor: () => "off" },
    written: ["debug", "error boom"],
  },
  "a throw after the answer": {
    handle: ({ answer }) =>
      Promise.resolve(answer())
        .then(() => sleep(50))
        .then(boom),
    written: ["info 200", "debug", "error boom"],
    limits: { Hono: null },
  },
  "the client leaves": {
    handle: ({ leave }) => leave().then(() => "ok"),
    written: ["warn null aborted"],
  },
  "the client leaves during its upload": {
    isCutShort: true,
    written: ["warn null aborted"],
    // The error handler has set a status by then, which nobody gets.
    limits: { Express: ["warn 400 aborted"], Nest: ["warn 400 aborted request aborted"] },
  },
  "the client leaves during the body": {
    handle: ({ leave }) => slowBody(() => sleep(50).then(leave)),
    written: ["warn 200 aborted"],
    limits: { Hono: ["info 200"] },
  },
  "the client leaves, then a throw": {
    handle: ({ leave }) => leave().then(boom),
    written: ["warn null aborted", "debug", "error boom"],
  },
  "the body throws after its first chunk": {
    handle: () => slowBody(() => sleep(50).then(boom)),
    written: ["debug", "error 200 aborted cut boom"],
    limits: { Hono: ["info 200"], Nest: ["debug", "error boom", "error 200 aborted cut"] },
  },
  "the server times it out": {
    handle: () => sleep(400).then(() => "late"),
    timeoutMs: 150,
    written: ["debug", "error null aborted cut The server timed the request out"],
    limits: { Hono: ["warn null aborted"] },
  },
  "a WebSocket closes cleanly": {
    isUpgrade: true,
    written: ["info 101"],
    limits: { Koa: null, Nest: null, Hono: null },
  },
};

function summarize({ level, fields, errorData }) {
  const { statusCode, aborted, cutByServer } = fields;
  const parts = [level, statusCode, aborted && "aborted", cutByServer && "cut", errorData?.message];
  return parts
    .filter((part) => part !== undefined)
    .map(String)
    .join(" ");
}

async function play(testContext, name, { handle, options, timeoutMs, isCutShort, isUpgrade }) {
  const [context, logs] = [new LogContext(), new MemoryLoggerFactory()];
  const factory = withContext(withBacklog(withLevels(logs, "info"), context), context);
  let request;
  async function leave() {
    request.destroy();
    // In steps, so that the server gets several turns to hear of it, however busy the machine is.
    for (let step = 0; step < 10; step++) await sleep(10);
  }
  const server = await ADVISED_APPS[name]({
    context,
    factory,
    options: { logger: Loggers.forName("http", factory), ...options },
    async handle(tools) {
      Loggers.forName("app", factory).debug("Held");
      return handle({ ...tools, leave });
    },
  });
  const { url } = await serve(testContext, server.setTimeout(timeoutMs ?? 0));
  logs.clear();

  const headers = { "x-request-id": "r1", "content-type": "text/plain", "content-length": 2 };
  if (isUpgrade) {
    const socket = new WebSocket(`${url.replace("http", "ws")}/ws`, {
      headers: { "x-request-id": "r1" },
    });
    await once(socket, "open");
    socket.close();
    return logs;
  }
  request = http.request(`${url}/a`, { method: "POST", headers }).on("error", () => {});
  request.on("response", (response) => response.on("error", () => {}).resume());
  if (isCutShort) {
    request.write("o");
    await once(server, "request");
    await sleep(20).then(leave);
  } else request.end("ok");
  return logs;
}

describe.each(Object.keys(ADVISED_APPS))("%s", (name) => {
  const endings = Object.entries(ENDINGS).filter(([, { limits }]) => limits?.[name] !== null);
  // Nest has one logger for the whole process.
  test.for(endings)("%s", { concurrent: name !== "Nest" }, async ([, ending], testContext) => {
    const written = ending.limits?.[name] ?? ending.written;
    const { records } = await play(testContext, name, ending);
    await vi
      .waitFor(() => expect(records.length).toBeGreaterThanOrEqual(written.length), 3000)
      .catch(() => {});
    // Time for a record too many.
    await sleep(ending.timeoutMs ? 350 : 150);
    expect(records.map(summarize)).toEqual(written);
    expect(records.map(({ fields }) => fields.requestId)).toEqual(written.map(() => "r1"));
  });
});

test("with the filter of the docs, Nest's own 500 has its cause", async (testContext) => {
  const cause = new RangeError("disk");
  const handle = () => Promise.reject(new InternalServerErrorException("Not saved", { cause }));
  const logs = await play(testContext, "Nest", { handle });
  const { errorData } = await logs.waitFor({ level: "error" }, { timeoutMs: 10_000 });
  expect(errorData).toMatchObject({ message: "Not saved", cause: { message: "disk" } });
});
