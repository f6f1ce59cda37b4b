import { combineFactories, Loggers, withLevels, withRedaction } from "ignite-logging";
import { LogContext, withBacklog, withContext } from "ignite-logging/context";
import { otelFactory, withTraceIds } from "ignite-logging/opentelemetry";
import { pinoFactory } from "ignite-logging/pino";
import { checkFactory } from "ignite-logging/testing";
import { winstonFactory } from "ignite-logging/winston";
import pino from "pino";
import { expect, test, vi } from "vitest";
import { inMemory, sink, winstonInto } from "../support/backends.js";
import { api, inSpan, providerWith, SPAN } from "../support/otel.js";
import { run } from "../support/processes.js";

function setUp(options, spec = "info", outside = (factory) => factory) {
  const context = new LogContext();
  let factory;
  const memory = inMemory((logs) => {
    factory = outside(withBacklog(withLevels(logs, spec), context, options));
    return factory;
  });
  return {
    ...memory,
    context,
    factory,
    messages: () => memory.records.map(({ message }) => message),
  };
}

test("an error writes the held records first, in order, once, and with their own time", () => {
  const { log, factory, context, records, messages } = setUp();
  const now = vi.spyOn(Date, "now").mockReturnValue(1000);
  context.run({}, () => {
    log.debug("one");
    log.trace("too low");
    log.info("written");
    context.run({}, () => Loggers.forName("other", factory).debug("two"));
    now.mockReturnValue(1250);
    log.error("failed");
    log.debug("three");
    log.error("again");
  });
  expect(messages()).toEqual(["written", "one", "two", "failed", "three", "again"]);
  expect(records[2]).toMatchObject({
    level: "debug",
    logger: "other",
    time: 1000,
    fields: { heldMs: 250 },
  });
});

test("otherwise they vanish with the run, and outside one the level is off", () => {
  const { log, context, messages } = setUp();
  context.run({}, () => log.debug("gone"));
  context.run({}, () => log.error("failed"));
  expect([messages(), log.isDebugEnabled()]).toEqual([["failed"], false]);
});

test("the oldest go first, by count or by size, and the replay says how many", () => {
  const { log, context, records } = setUp();
  const replay = (count, text) => {
    records.length = 0;
    context.run({}, () => {
      for (let n = 0; n < count; n++) log.debug("n={}", n, { text });
      log.error("failed");
    });
    const { n, heldDropped } = records[0].fields;
    return [records.length - 1, n, heldDropped];
  };
  expect(replay(200, "")).toEqual([200, 0, undefined]);
  expect(replay(250, "")).toEqual([200, 50, 50]);
  expect(replay(20, "x".repeat(100_000))).toEqual([5, 15, 15]);
  expect(replay(2, "x".repeat(600_000))).toEqual([0, undefined, 2]);
});

test("the options set the level and the count", () => {
  const { log, context, messages } = setUp({ level: "trace", maxRecords: 1 });
  context.run({}, () => [log.trace("one"), log.trace("two"), log.error("failed")]);
  expect(messages()).toEqual(["two", "failed"]);
  for (const wrong of [{ level: "off" }, { maxRecords: 0 }, { max: 1 }]) {
    expect(() => setUp(wrong)).toThrow(/expected/);
  }
});

test("off stays off, and a level that a rule outside opens is written at once", () => {
  const opening = (factory) => withLevels(factory, "loud=debug");
  const { log, factory, context, messages } = setUp({}, "info,quiet=off", opening);
  context.run({}, () => {
    Loggers.forName("quiet", factory).debug("never");
    Loggers.forName("loud", factory).debug("opened");
    expect(messages()).toEqual(["opened"]);
    log.error("failed");
  });
  expect(messages()).toEqual(["opened", "failed"]);
});

const orders = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item) =>
        orders(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
      );

test("in any order of wrappers a record keeps its fields, its trace and its redaction", () => {
  const context = new LogContext();
  const wrappers = [
    (factory) => withBacklog(factory, context),
    (factory) => withContext(factory, context),
    (factory) => withRedaction(factory, ["pin"]),
    (factory) => withTraceIds(factory, api.trace),
    (factory) => combineFactories(factory),
  ];
  for (const order of orders(wrappers)) {
    const { log, records } = inMemory((logs) =>
      order.reduce((inner, wrap) => wrap(inner), withLevels(logs, "info")),
    );
    context.run({ pin: "s3cret", step: 1 }, () => {
      inSpan(() => log.debug("Sent pin={}", "s3cret"));
      context.add({ step: 2, late: true });
      log.error("failed");
    });
    expect(records[0].fields).toEqual({
      ...{ pin: "[Redacted]", step: 1, heldMs: expect.any(Number) },
      ...{ trace_id: SPAN.traceId, span_id: SPAN.spanId, trace_flags: "01" },
    });
    expect(JSON.stringify(records)).not.toContain("s3cret");
    expect(records[1].fields).toEqual({ pin: "[Redacted]", step: 2, late: true });
  }
});

test("OpenTelemetry and pino get a held record as it was", () => {
  const context = new LogContext();
  const onEmit = vi.fn();
  const { stream, entries } = sink();
  const both = combineFactories(otelFactory(providerWith({ onEmit })), pinoFactory(pino(stream)));
  const log = Loggers.forName("a", withBacklog(both, context));
  vi.spyOn(Date, "now").mockReturnValueOnce(5);
  context.run({}, () => [inSpan(() => log.debug("held")), log.error("failed")]);
  expect(onEmit.mock.calls.map(([record]) => record.spanContext?.spanId)).toEqual([
    SPAN.spanId,
    undefined,
  ]);
  expect(entries()).toMatchObject([{ level: 20, time: 5 }, { level: 50 }]);
});

test("an output that would drop the replay says so", () => {
  const notices = vi.spyOn(console, "error").mockImplementation(() => {});
  const context = new LogContext();
  const log = Loggers.forName(
    "a",
    withBacklog(winstonFactory(winstonInto(sink().stream)), context),
  );
  expect(context.run({}, () => log.isDebugEnabled())).toBe(false);
  expect(notices.mock.calls.join()).toMatch(/cannot keep a backlog of debug: .*'silly'/);
});

test("it conforms", async () => {
  const make = () => {
    const { stream, lines } = sink();
    return { factory: withBacklog(pinoFactory(pino(stream)), new LogContext()), read: () => lines };
  };
  expect(await checkFactory(make)).toEqual([]);
});

test("100,000 runs leave under 1 MB, also when each starts from the last", async () => {
  const { stdout, stderr } = await run(
    `import { LogContext, withBacklog } from "ignite-logging/context";
    const context = new LogContext();
    const log = Loggers.forName("a", withBacklog(consoleFactory(), context));
    const heap = async () => (await new Promise(setImmediate), gc(), process.memoryUsage().heapUsed);
    const job = async (n) => { log.debug("n={}", n); await null; log.debug("Done"); };
    const chain = (n, done) => context.run({ n }, () => (n ? setImmediate(chain, n - 1, done) : done(heap())));
    await context.run({}, () => job(0));
    const before = await heap();
    for (let n = 0; n < 100_000; n++) await context.run({ n }, () => job(n));
    const after = await heap();
    console.log(Math.max(after, await new Promise((done) => chain(100_000, done))) - before);`,
    { flags: ["--expose-gc"] },
  );
  expect(stderr).toBe("");
  expect(Number.parseInt(stdout, 10)).toBeLessThan(1e6);
});

test("with triggerLevel a warning writes the backlog too, also past the fast path", () => {
  const { stream, entries } = sink();
  const context = new LogContext();
  const output = pinoFactory(pino(stream));
  const log = Loggers.forName("a", withBacklog(output, context, { triggerLevel: "warn" }));
  context.run({}, () => {
    log.debug("Held");
    log.info("Usual");
    log.warn("Slow");
    log.debug("Held again");
    log.error("Failed");
  });
  expect(entries().map(({ msg }) => msg)).toEqual([
    "Usual",
    "Held",
    "Slow",
    "Held again",
    "Failed",
  ]);
  expect(() => setUp({ triggerLevel: "off" })).toThrow(/triggerLevel as one of .*got "off"/);
});

test("a warning that the levels have turned off triggers nothing", () => {
  const { log, context, messages } = setUp({ triggerLevel: "warn" }, "error");
  context.run({}, () => {
    log.debug("Held");
    log.warn("Held too");
    expect(messages()).toEqual([]);
    log.error("Failed");
  });
  expect(messages()).toEqual(["Held", "Held too", "Failed"]);
});
