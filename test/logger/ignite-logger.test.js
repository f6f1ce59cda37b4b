import { IgniteLogger } from "ignite-logging";
import { expect, test, vi } from "vitest";
import { inMemory, LEVELS } from "../support/backends.js";
import { run } from "../support/processes.js";

const gateOf = (level) => `is${level[0].toUpperCase()}${level.slice(1)}Enabled`;

test.for(LEVELS)("%s has its own method and gate", (only) => {
  const records = [];
  const log = new IgniteLogger("a", {
    isEnabled: (level) => level === only,
    log: (record) => records.push(`${record.level} ${record.message}`),
  });
  for (const level of LEVELS) {
    log[level]("method {}", 1);
    log.log(level, "log {}", 2);
    expect([log[gateOf(level)](), log.isEnabled(level)]).toEqual([level === only, level === only]);
  }
  expect(records).toEqual([`${only} method 1`, `${only} log 2`]);
});

test("a disabled call touches no argument and calls no supplier", () => {
  const touched = vi.fn();
  const log = new IgniteLogger("a", { isEnabled: () => false, log: touched });
  log.info("v={}", new Proxy({}, new Proxy({}, { get: touched })));
  log.info(touched);
  expect(touched).not.toHaveBeenCalled();
});

test("with gives a new logger whose fields are a snapshot, and the call's fields win", () => {
  const { log, records } = inMemory();
  const fields = { a: 1, b: [1], level: "gold" };
  const child = log.with(fields).with({ a: 2, c: 2 });
  fields.b.push(2);
  child.info("c={}", 3);
  log.info("Parent");
  expect(child.name).toBe("test");
  expect(records.map((record) => record.fields)).toEqual([
    { a: 2, b: [1], level_: "gold", c: 3 },
    {},
  ]);
});

test("with keeps what is no bag of fields under args", () => {
  const { log, records } = inMemory();
  log.with(null).with("text").with(new Map().set("a", 1)).info("Hi");
  expect(records[0].fields).toEqual({ args: ["text"], a: 1 });
});

test("a child's level is not followed, which a notice tells once, unless it is empty", async () => {
  const { stderr } = await run(`const log = Loggers.forName("a");
    for (const options of [undefined, {}, { level: "" }, { level: undefined }]) log.child({}, options);
    log.info("Between");
    for (const level of ["debug", "trace"]) log.child({}, { level }).debug("Off");`);
  expect(stderr).toMatch(/^.*Between\nignite-logging: child .*level.*setLevel\n$/);
});

test("a level method works as a callback", async () => {
  const { log, logs } = inMemory();
  await Promise.reject(new RangeError("late")).catch(log.error);
  expect(logs.find({ level: "error", error: RangeError }).message).toBe("late");
});

test("an unknown level is written as error, and named", () => {
  const { log, records } = inMemory();
  log.log("fatal", "Down");
  expect(records).toMatchObject([{ level: "error", fields: { unknownLevel: "fatal" } }]);
});

test("a bad name or backend throws at once", () => {
  expect(() => new IgniteLogger("", { isEnabled() {}, log() {} })).toThrow(/logger name, got ""/);
  expect(() => new IgniteLogger("a", { log() {} })).toThrow(/isEnabled/);
});
