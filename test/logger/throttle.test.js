import { Loggers } from "ignite-logging";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { inMemory } from "../support/backends.js";
import { run } from "../support/processes.js";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function setUp(options) {
  const { log, records } = inMemory();
  return { records, plain: log, log: Loggers.toThrottledLogger(log, options) };
}

test("a repeat is written once in five minutes, then with the count, and with no timer", () => {
  const { log, records } = setUp();
  for (const wait of [0, 1, 299_998, 1, 300_000]) {
    vi.advanceTimersByTime(wait);
    log.warn("Slow");
  }
  expect(records.map((record) => record.fields)).toEqual([{}, { suppressed: 2 }, {}]);
  expect(vi.getTimerCount()).toBe(0);
});

test("level, message and error type tell records apart", () => {
  const { log, records } = setUp();
  for (const text of ["first", "again"]) {
    log.warn("n={}", 1);
    log.warn("n={}", 2);
    log.error("n={}", 1);
    log.error("n={}", 1, new Error(text));
    log.error("n={}", 1, new RangeError(text));
  }
  expect(records).toHaveLength(5);
});

test("the key can be the template", () => {
  const { log, records } = setUp({ intervalMs: 10, key: (record) => record.template });
  for (let n = 0; n <= 10; n++, vi.advanceTimersByTime(1)) log.warn("n={}", n);
  expect(records.map((record) => record.fields)).toEqual([{ n: 0 }, { n: 10, suppressed: 9 }]);
});

test("children share the throttle, fields are kept, and the original is not throttled", () => {
  const { log, records } = inMemory();
  const throttled = Loggers.toThrottledLogger(log.with({ a: 1 }));
  for (const each of [throttled, throttled.with({ b: 2 }), log, log]) each.warn("Same");
  expect(records.map((record) => record.fields)).toEqual([{ a: 1 }, {}, {}]);
});

test("a clock that is set back does not hold records", () => {
  const { log, records } = setUp();
  log.warn("Slow");
  vi.setSystemTime(Date.now() - 3_600_000);
  log.warn("Slow");
  expect(records).toHaveLength(2);
});

test("in a flood a busy key stays throttled, and a forgotten key's count is told", () => {
  const { log, records } = setUp();
  for (let i = 0; i < 4; i++) log.warn("Forgotten");
  for (let i = 0; i < 30_000; i++) {
    log.warn("n={}", i);
    log.warn("Busy");
  }
  expect(records.filter((record) => record.message === "Busy")).toHaveLength(1);
  expect(records.flatMap((record) => record.fields.suppressedOthers ?? [])).toEqual([3]);
});

test("a key function that throws is reported, and the record is still written", async () => {
  const { stderr } = await run(`
    Loggers.toThrottledLogger(Loggers.forName("a"), { key() { throw "bad key"; } }).info("Kept");`);
  expect(stderr).toMatch(/logging failed: bad key\n.*Kept\n$/);
});

test("set-up mistakes throw", () => {
  for (const options of [{ intervalMs: -1 }, { intervalMs: "5" }, { key: "template" }, { ms: 1 }]) {
    expect(() => setUp(options)).toThrow(Object.keys(options)[0]);
  }
  expect(() => Loggers.toThrottledLogger(console)).toThrow(/an IgniteLogger/);
});
