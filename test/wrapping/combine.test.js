import { combineFactories, Loggers, withLevels, withRedaction } from "ignite-logging";
import { LogContext, withContext } from "ignite-logging/context";
import { checkFactory, MemoryLoggerFactory } from "ignite-logging/testing";
import { expect, test, vi } from "vitest";
import { JSON_BACKENDS, LEVELS } from "../support/backends.js";
import { run } from "../support/processes.js";

const messages = (logs) => logs.records.map((record) => record.message);
function outputs(...specs) {
  const all = specs.map(() => new MemoryLoggerFactory());
  return { all, factory: combineFactories(...all.map((logs, i) => withLevels(logs, specs[i]))) };
}

test("each output keeps its own levels", () => {
  const { all, factory } = outputs("debug", "error", "info,a=off");
  const log = Loggers.forName("a", factory);
  for (const level of LEVELS) log.log(level, level);
  expect(all.map(messages)).toEqual([LEVELS.slice(1), ["error"], []]);
  expect(log.isTraceEnabled()).toBe(false);
});

test("a level that a rule outside opens goes to the outputs with the lowest level", () => {
  const { all, factory } = outputs("info", "info", "error");
  Loggers.forName("a", withLevels(factory, "a=debug")).debug("opened");
  expect(all.map(messages)).toEqual([["opened"], ["opened"], []]);
});

test("wrappers work under and over it", () => {
  const context = new LogContext();
  const [plain, hidden] = [new MemoryLoggerFactory(), new MemoryLoggerFactory()];
  const both = combineFactories(withRedaction(hidden, ["pin"]), withContext(plain, context));
  const log = Loggers.forName("a", withRedaction(both, ["token"]));
  context.run({ token: 1, id: 2 }, () => log.info("pin={}", 3));
  expect(plain.records[0].fields).toEqual({ token: "[Redacted]", id: 2, pin: 3 });
  expect(hidden.records[0].fields).toEqual({ pin: "[Redacted]" });
});

test.for([0, 1, 2])("it conforms, as read from output %i", async (index) => {
  const make = () => {
    const all = JSON_BACKENDS.map(([, each]) => each());
    const factory = combineFactories(...all.map((each) => each.factory));
    return { factory, read: () => all[index].lines };
  };
  expect(await checkFactory(make)).toEqual([]);
});

test("an output that throws or rejects is reported, and fails alone", async () => {
  const { stdout, stderr } = await run(`
    import { combineFactories } from "ignite-logging";
    const fail = (why) => { throw new Error(why); };
    const factory = combineFactories(
      () => ({ isEnabled: () => fail("gate"), log() {} }),
      () => ({ isEnabled: () => true, log: () => fail("sync") }),
      () => ({ isEnabled: () => true, log: async () => fail("async") }),
      consoleFactory({ destination: "stdout" }),
    );
    Loggers.forName("a", factory).info("Paid");`);
  expect(stdout).toContain("Paid");
  expect(stderr).toMatch(/gate\n.*Paid\n.*sync\n.*Paid\n.*async\n.*Paid\n$/);
});

// The package's own timers cannot be faked.
vi.mock("../../src/timers.js", async (original) => ({
  ...(await original()),
  startTimer(ms, action) {
    const timer = setTimeout(action, ms);
    return () => clearTimeout(timer);
  },
}));

test.for([
  ["throws", () => JSON.parse("{"), /JSON/],
  ["hangs", () => new Promise(() => {}), /no answer/],
])(
  "a flush that %s lets the others finish, and then rejects",
  async ([, flush, cause], context) => {
    vi.useFakeTimers();
    context.onTestFinished(() => vi.useRealTimers());
    const finished = vi.fn();
    const slow = () => new Promise((resolve) => setTimeout(resolve, 100)).then(finished);
    const factory = combineFactories({ forName() {}, flush }, { forName() {}, flush: slow });
    const outcome = factory.flush().catch((error) => [error.message, finished.mock.calls.length]);
    await vi.runAllTimersAsync();
    expect(await outcome).toEqual([expect.stringMatching(cause), 1]);
  },
);

test("set-up mistakes throw", () => {
  expect(() => combineFactories()).toThrow(/at least one factory/);
  expect(() => combineFactories([new MemoryLoggerFactory()])).toThrow(/forName/);
});
