import { setTimeout as sleep } from "node:timers/promises";
import { Loggers } from "ignite-logging";
import { LogContext, withContext } from "ignite-logging/context";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { expect, test, vi } from "vitest";
import { inMemory } from "../support/backends.js";

const LOG = Loggers.forName("module");

test("runs nest and end, and the call's fields beat with's, which beat the context's", () => {
  const context = new LogContext();
  const { log, records } = inMemory((factory) => withContext(factory, context));
  const result = context.run({ a: "outer", b: "outer", level: 1 }, () => {
    context.run({ b: "inner", c: "inner", d: "inner" }, () => {
      log.with({ c: "with", d: "with" }).info("d={}", "call");
    });
    log.info("Outer");
    return 7;
  });
  new LogContext().run({ other: 1 }, () => log.info("Outside"));
  expect(result).toBe(7);
  expect(records.map((record) => record.fields)).toEqual([
    { a: "outer", b: "inner", c: "with", d: "call", level_: 1 },
    { a: "outer", b: "outer", level_: 1 },
    {},
  ]);
});

test("1,000 interleaved requests keep their own fields on a module-level logger", async (t) => {
  const [context, logs] = [new LogContext(), new MemoryLoggerFactory()];
  t.onTestFinished(Loggers.setDefaultFactory(withContext(logs, context)));
  const handle = async (id) => {
    for (const step of [1, 2, 3]) {
      await sleep((id * step) % 7);
      LOG.info("id={}", id);
    }
  };
  await Promise.all(
    [...Array(1000).keys()].map((id) => context.run({ req: id }, () => handle(id))),
  );
  expect(logs.records).toHaveLength(3000);
  expect(logs.records.filter(({ fields }) => fields.id !== fields.req)).toEqual([]);
});

test("set-up mistakes throw", () => {
  expect(() => withContext(new MemoryLoggerFactory(), LogContext)).toThrow(/a LogContext/);
  expect(() => new LogContext().run({})).toThrow(/a function to run/);
});

test("add reaches the rest of its run and the runs inside it, and no other", async () => {
  const context = new LogContext();
  const { log, records } = inMemory((factory) => withContext(factory, context));
  await context.run({ id: 1 }, async () => {
    const inner = context.run({ step: 1 }, async () => {
      context.add({ inner: 1 });
      await sleep(1);
      log.info("Inner");
    });
    context.add({ userId: 7 });
    await inner;
    log.info("Outer");
  });
  context.run({ id: 2 }, () => log.info("Other"));
  expect(records.map((record) => record.fields)).toEqual([
    { id: 1, userId: 7, step: 1, inner: 1 },
    { id: 1, userId: 7 },
    { id: 2 },
  ]);
});

test("add outside any run says so once", () => {
  const notices = vi.spyOn(console, "error").mockImplementation(() => {});
  const context = new LogContext();
  for (const a of [1, 2]) context.add({ a });
  expect([context.fields, notices.mock.calls]).toEqual([
    undefined,
    [[expect.stringContaining("outside any run")]],
  ]);
});

test("bind keeps the run, this, the arguments and their number", () => {
  const context = new LogContext();
  function listener(a, b) {
    return [this, a, b, context.fields];
  }
  const bound = context.run({ id: 1 }, () => context.bind(listener));
  expect(context.run({ id: 2 }, () => bound.call("this", 1, 2))).toEqual(["this", 1, 2, { id: 1 }]);
  expect(bound).toHaveLength(2);
});

test("a job that another has started has its own fields and backlog", () => {
  const logs = new MemoryLoggerFactory();
  setUpLogging({ output: logs, levels: "info", backlog: true });
  const [log, context] = [Loggers.forName("a"), LogContext.shared];
  const result = context.start({ job: 1, user: "ann" }, () => {
    log.debug("First");
    return context.start({ job: 2 }, () => {
      log.debug("Second");
      log.error("Failed");
      return context.fields;
    });
  });
  expect([result, logs.records.map(({ message }) => message)]).toEqual([
    { job: 2 },
    ["Second", "Failed"],
  ]);
  expect(() => context.start({})).toThrow(/a function to run/);
});
