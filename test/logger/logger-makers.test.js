import { Loggers } from "ignite-logging";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { expect, test, vi } from "vitest";
import { run } from "../support/processes.js";

const messages = (logs) => logs.records.map((record) => record.message);

test("existing loggers and their children follow the default, and its restoring", () => {
  const early = Loggers.forName("early");
  const child = early.with({ a: 1 });
  const [first, second] = [new MemoryLoggerFactory(), new MemoryLoggerFactory()];
  const restoreFirst = Loggers.setDefaultFactory(first);
  early.debug("one");
  const restoreSecond = Loggers.setDefaultFactory(second);
  child.debug("two");
  restoreSecond();
  child.debug("three");
  restoreFirst();
  expect([messages(first), messages(second)]).toEqual([["one", "three"], ["two"]]);
  expect([early.isDebugEnabled(), early.isInfoEnabled()]).toEqual([false, true]);
});

test("loggers with their own factories see neither each other nor the default", (context) => {
  const all = Array.from({ length: 3 }, () => new MemoryLoggerFactory());
  context.onTestFinished(Loggers.setDefaultFactory(all[0]));
  Loggers.forName("same").info("default");
  Loggers.forName("same", all[1]).info("one");
  Loggers.forName("same", (name) => all[2].forName(name)).info("two");
  expect(all.map(messages)).toEqual([["default"], ["one"], ["two"]]);
});

test("forClass takes the class's name, and voidLogger has every level off", () => {
  expect(Loggers.forClass(class TableManager {}).name).toBe("TableManager");
  expect(Loggers.voidLogger().with({}).isErrorEnabled()).toBe(false);
});

test("flush waits for the default factory, and passes its failure on", async (context) => {
  const flush = vi.fn().mockRejectedValue(new Error("stuck"));
  context.onTestFinished(Loggers.setDefaultFactory({ forName() {}, flush }));
  await expect(Loggers.flush()).rejects.toThrow("stuck");
});

test.for([
  [() => Loggers.forName(), /logger name, got undefined/],
  [() => Loggers.forName(" "), /logger name/],
  [() => Loggers.forName("a", null), /factory with forName.*got null/],
  [() => Loggers.forName("a", () => ({})), /backend with isEnabled/],
  [() => Loggers.forClass({ name: "a" }), /class with a name/],
  [() => Loggers.setDefaultFactory({}), /factory with forName/],
])("a set-up mistake throws: %s", ([mistake, cause]) => {
  expect(mistake).toThrow(cause);
});

test("the ESM and CommonJS builds share the default and accept each other's loggers", async () => {
  const { stdout, stderr } = await run(`
    const cjs = (await import("node:module")).createRequire(process.cwd() + "/")("ignite-logging");
    const loggers = [Loggers.forName("esm"), cjs.Loggers.forName("cjs")];
    const to = (tag) => () => ({ isEnabled: () => true, log: (r) => console.log(tag, r.logger) });
    console.log(cjs.Loggers === Loggers);
    cjs.Loggers.setDefaultFactory(to("a"));
    for (const log of loggers) log.info("x");
    Loggers.setDefaultFactory(to("b"));
    for (const log of loggers) cjs.Loggers.toThrottledLogger(log).info("x");`);
  expect([stdout, stderr]).toEqual(["false\na esm\na cjs\nb esm\nb cjs\n", ""]);
});

test("importing and an injected logger print, start and share nothing", async () => {
  const { stdout, stderr } = await run(
    `const state = () => JSON.stringify([
      Reflect.ownKeys(globalThis).map(String),
      process.eventNames().map((name) => process.listenerCount(name)),
      process.getActiveResourcesInfo().filter((kind) => /Timeout|Immediate|Pipe|Port/.test(kind)),
    ]);
    const before = state();
    const core = await import("ignite-logging");
    for (const part of ["context", "errors", "testing"]) await import("ignite-logging/" + part);
    core["Log" + "gers"].forName("a", () => ({ isEnabled: () => true, log() {} })).info("a={}", 1);
    console.log(before === state());`,
    { env: { IGNITE_LOG: "nonsense" } },
  );
  expect([stdout, stderr]).toEqual(["true\n", ""]);
});
