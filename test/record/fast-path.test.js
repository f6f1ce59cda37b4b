// Each usual call takes the fast path, on which no record is made.
import express from "express";
import { consoleFactory, Loggers } from "ignite-logging";
import { LogContext } from "ignite-logging/context";
import { logRequests } from "ignite-logging/http";
import { portableLayout } from "ignite-logging/layouts";
import { pinoFactory } from "ignite-logging/pino";
import { setUpLogging } from "ignite-logging/setup";
import pino from "pino";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { createRecord } from "../../src/record/create-record.js";
import { serve } from "../support/servers.js";

vi.mock("../../src/record/create-record.js", { spy: true });
beforeEach(() => {
  createRecord.mockClear();
});

const OUTPUTS = Object.entries({
  console: (destination) => consoleFactory({ format: "json", destination }),
  portable: (destination) => consoleFactory({ format: portableLayout(), destination }),
  pino: (destination) => pinoFactory(pino({ redact: ["ssn"] }, destination)),
});
const SET_UPS = Object.entries({
  alone: (output) => Loggers.setDefaultFactory(output),
  "under setUpLogging": (output) =>
    setUpLogging({ output, levels: "info", backlog: true, fields: { service: "shop" } }),
});

const order = { id: 7, at: new Date(5), items: [{ sku: "a", n: 1.5 }, null], note: undefined };
const tagged = (log) => log.info`Paid [id=${7}]`;
const USUAL = Object.entries({
  "a text": (log) => log.info("Paid"),
  "a text built at run time, with fields": (log) => log.info(`Paid ${Date.now()}`, { id: 7 }),
  "keyed anchors": (log) => log.info("Paid [id={}, by={}, ok={}]", 7, 'a "b"', true),
  "keyless anchors": (log) => log.warn("Paid {} in {} ms", "ann@shop.test", 2.5),
  "anchors and fields": (log) => log.info("Paid [id={}]", 7, { url: "http://h:80/a?b=1" }),
  "nested fields": (log) => log.info("Paid", { order }),
  "pino's order": (log) => log.info({ order }, "Paid"),
  "with fields": (log) => log.with({ order }).info("Paid"),
  "a run": (log) => LogContext.shared.run({ job: 1 }, () => log.with({ a: 1 }).info("Paid")),
});
const UNUSUAL = Object.entries({
  "a getter": Object.defineProperty({}, "a", { get: () => 1, enumerable: true }),
  "an instance": { a: new Map() },
  toJSON: { a: { toJSON: () => 1 } },
  "a long list": { a: Array(5000).fill(0) },
});

describe.each(
  OUTPUTS.flatMap((output) => SET_UPS.map((setUp) => [output[0], setUp[0], output[1], setUp[1]])),
)("%s, %s", (_output, _setUp, makeOutput, setUp) => {
  function start() {
    const lines = [];
    setUp(makeOutput({ write: (line) => lines.push(line) }));
    const log = Loggers.forName("t");
    return { lines, log };
  }

  test.for(USUAL)("%s takes it from the first call", ([, call]) => {
    const { lines, log } = start();
    call(log);
    expect(lines).toEqual([expect.stringContaining('"msg":"Paid')]);
    expect(createRecord).not.toHaveBeenCalled();
  });

  test("a tagged template takes it from the second call", () => {
    const { lines, log } = start();
    tagged(log);
    createRecord.mockClear();
    tagged(log);
    expect(lines).toEqual(Array(2).fill(expect.stringContaining('"id":7')));
    expect(createRecord).not.toHaveBeenCalled();
  });

  test("more call sites and keys than a cache holds take it", () => {
    const { lines, log } = start();
    for (let n = 0; n < 9000; n++) log.info(`Site ${n} [id={}]`, n, { [`key${n}`]: n });
    expect(lines).toHaveLength(9000);
    expect(createRecord).not.toHaveBeenCalled();
  });

  test("access records take it", async (context) => {
    const { lines } = start();
    const app = express().use(logRequests());
    app.get("/orders/:id", (_request, response) => {
      LogContext.shared.add({ userId: 3 });
      response.end();
    });
    const { url } = await serve(context, app);
    for (const path of ["/orders/7", "/none"]) await fetch(url + path);
    await vi.waitFor(() => expect(lines).toHaveLength(2));
    expect(JSON.parse(lines[0])).toMatchObject({ userId: 3, route: "/orders/:id" });
    expect(createRecord).not.toHaveBeenCalled();
  });

  test.for(UNUSUAL)("%s does not", ([, fields]) => {
    const { lines, log } = start();
    log.info("Paid", fields);
    expect(lines).toHaveLength(1);
    expect(createRecord).toHaveBeenCalledOnce();
  });
});
