import Fastify from "fastify";
import { Loggers, withLevels } from "ignite-logging";
import { asPinoLogger } from "ignite-logging/bridges";
import pino from "pino";
import { expect, test, vi } from "vitest";
import { inMemory } from "../support/backends.js";

const E = new RangeError("bad {} a={}", { cause: new Error("inner") });

function setUp(spec = "info") {
  const memory = inMemory((logs) => withLevels(logs, spec));
  return { ...memory, bridge: asPinoLogger(memory.log) };
}

test("Fastify logs its requests and errors through it", async () => {
  const { bridge, records } = setUp();
  const app = Fastify({ loggerInstance: bridge }).get("/a", () => Promise.reject(E));
  await app.inject({ url: "/a", headers: { authorization: "s3cret" } });
  expect(records).toMatchObject([
    { message: "incoming request", fields: { reqId: "req-1", req: { method: "GET", url: "/a" } } },
    { level: "error", message: E.message, error: E, errorData: { cause: { message: "inner" } } },
    { message: "request completed", fields: { res: { statusCode: 500 } } },
  ]);
  expect(JSON.stringify(records)).not.toContain("s3cret");
});

test("a route has its own level and serializers", async () => {
  const { bridge, records } = setUp();
  const handler = async ({ log, url }) => {
    log.debug({ user: { id: 7, pin: 1 } }, url);
    log.warn("warn");
    return "";
  };
  const app = Fastify({ loggerInstance: bridge })
    .get("/loud", { logLevel: "debug", logSerializers: { user: ({ id }) => id } }, handler)
    .get("/quiet", { logLevel: "error" }, handler)
    .get("/usual", handler);
  for (const url of ["/loud", "/quiet", "/usual"]) await app.inject(url);
  expect(
    records
      .filter(({ level }) => level !== "info")
      .map(({ message, fields }) => [message, fields.user]),
  ).toEqual([
    ["/loud", 7],
    ["warn", undefined],
    ["warn", undefined],
  ]);
  expect(records).toHaveLength(7);
});

test.for([
  [["a={} \\{}"], "a={} \\{}", {}],
  [["a={} %s %d%% %j", "{}", "7", { b: 1 }], 'a={} {} 7% {"b":1}', {}],
  [[{ a: 1 }, "b={}"], "b={}", { a: 1 }],
  [[{ a: 1, msg: "Hi" }], "Hi", { a: 1 }],
  [[null, "Hi"], "Hi", {}],
  [[new Map([["a", 1]]), "Hi"], "Hi", { a: 1 }],
  [[E], E.message, {}, E],
  [[E, "Failed"], "Failed", {}, E],
  [[{ err: E, a: 1 }], E.message, { a: 1 }, E],
])("the call %j", ([args, message, fields, error]) => {
  const { bridge, records } = setUp();
  bridge.info(...args);
  expect(records.map((record) => [record.message, record.fields, record.error])).toEqual([
    [message, fields, error],
  ]);
});

test("fatal is an error that says so", () => {
  const { bridge, records } = setUp();
  bridge.level = "fatal";
  bridge.error("off");
  bridge.child({ a: 1 }, { msgPrefix: "db: " }).fatal("Down");
  expect(records).toMatchObject([
    { level: "error", message: "db: Down", fields: { a: 1, fatal: true } },
  ]);
});

test("level tells the logger's, and cannot open one that is off", () => {
  const { bridge, records } = setUp("off");
  expect([setUp("warn").bridge.level, bridge.level]).toEqual(["warn", "silent"]);
  bridge.child({}, { level: "trace" }).error("never");
  expect([records, bridge.isLevelEnabled("error")]).toEqual([[], false]);
});

test("what a user's error serializer leaves out stays out", () => {
  const { bridge, records } = setUp();
  const error = Object.assign(new RangeError("boom"), { token: "s3cret" });
  const strip = (given) => Object.assign(pino.stdSerializers.err(given), { token: undefined });
  for (const err of [strip, ({ message }) => ({ message })]) {
    bridge.child({}, { serializers: { err } }).error({ err: error }, "Failed");
  }
  expect(records).toMatchObject(
    Array(2).fill({ errorData: { type: "RangeError", message: "boom" } }),
  );
  expect(JSON.stringify(records)).not.toContain("s3cret");
});

test("a serializer or a proxy that throws costs no record", () => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  const { bridge, records } = setUp();
  bridge.child({}, { serializers: { user: JSON.parse } }).info({ user: "s3cret" }, "Hi");
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  bridge.info(proxy, "Hi");
  expect(records).toMatchObject([
    { fields: { user: "[Threw: SyntaxError in the serializer]" } },
    { message: "Hi" },
  ]);
});

test("set-up mistakes throw", () => {
  const bridge = asPinoLogger(Loggers.voidLogger());
  expect(() => asPinoLogger(pino())).toThrow(/an IgniteLogger/);
  expect(() => bridge.child({}, { level: "loud" })).toThrow(/got "loud"/);
  expect(() => bridge.child({}, { redact: ["a"] })).toThrow(/withRedaction/);
});
