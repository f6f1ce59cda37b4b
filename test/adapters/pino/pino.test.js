import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { createRequire } from "node:module";
import { Loggers, withLevels, withRedaction } from "ignite-logging";
import { pinoFactory } from "ignite-logging/pino";
import pino from "pino";
import { expect, test, vi } from "vitest";
import { keysInLine, LEVELS, sink } from "../../support/backends.js";
import { isPinoBefore, onPino as setUp } from "../../support/pino.js";
import { run } from "../../support/processes.js";

const logAll = (log) => LEVELS.map((level) => log.log(level, level));

test("later level changes are followed, from a parent too", (context) => {
  context.skip(isPinoBefore("10.1"), "a child of this pino keeps its own level");
  let parent;
  const { log, entries } = setUp({}, (logger) => {
    parent = logger;
    return logger.child({});
  });
  for (const level of ["info", "trace", "silent", "error"]) {
    parent.level = level;
    logAll(log);
  }
  expect(entries().map((entry) => entry.level)).toEqual([30, 40, 50, 10, 20, 30, 40, 50, 50]);
});

test("the logger is unchanged, also by a rule that opens a level", () => {
  const onLevelChange = vi.fn();
  const { stream, entries } = sink();
  const logger = pino(stream).on("level-change", onLevelChange);
  const before = Object.getOwnPropertyDescriptors(logger);
  const factory = withLevels(pinoFactory(logger), "a.raft=debug");
  for (const name of ["a.raft", "a.sql"]) Loggers.forName(name, factory).debug("Hi");
  logger.debug("own");
  logger.info(new Error("own", { cause: new Error("flat") }));
  expect(entries()).toMatchObject([{ logger: "a.raft" }, { err: { message: "own: flat" } }]);
  expect(Object.getOwnPropertyDescriptors(logger)).toEqual(before);
  expect(onLevelChange).not.toHaveBeenCalled();
});

test.skipIf(isPinoBefore("8.18"))("custom levels and their comparison decide", () => {
  const { log, entries } = setUp({
    customLevels: { error: 1, warning: 2, debug: 3 },
    useOnlyCustomLevels: true,
    levelComparison: "DESC",
    level: "warning",
  });
  logAll(log);
  expect(entries().map(({ level, msg }) => `${msg} ${level}`)).toEqual([
    "info 2",
    "warn 2",
    "error 1",
  ]);
});

test("a logger with no known level, or no logger, throws at once", () => {
  const options = { customLevels: { loud: 1 }, useOnlyCustomLevels: true, level: "loud" };
  expect(() => setUp(options)).toThrow(/at least one of the levels.*got "loud"/);
  for (const wrong of [null, console, pino, { level: "info" }]) {
    expect(() => pinoFactory(wrong)).toThrow(/a logger made by pino/);
  }
});

test.skipIf(isPinoBefore("8.7"))(
  "a field named like a binding or one of pino's keys is renamed, for later bindings too",
  () => {
    const { log, logger, lines, entries } = setUp({
      name: "app",
      base: { pid: 1, logger: "bound" },
      messageKey: "text",
      errorKey: "problem",
      timestamp: () => ',"ts":5',
      formatters: { level: (label) => ({ severity: label }) },
    });
    log.info("Early");
    logger.setBindings({ late: 1 });
    const fields = { name: 2, pid: 2, text: 2, problem: 2, ts: 2, ts_: 3, severity: 2, late: 2 };
    log.info("Hi", fields, new Error("boom"));
    expect(entries()[1]).toEqual({
      ...{ severity: "info", ts: 5, name: "app", pid: 1, late: 1, logger: "a", logger_: "bound" },
      ...{ name_: 2, pid_: 2, text_: 2, problem_: 2, ts__: 2, ts_: 3, severity_: 2, late_: 2 },
      ...{ text: "Hi", problem: expect.objectContaining({ type: "Error" }) },
    });
    expect(keysInLine(lines[1])).toEqual(Object.keys(entries()[1]));
  },
);

test("nestedKey holds the fields and the error, not the name", () => {
  const { log, entries } = setUp({ nestedKey: "data", base: { pid: 1 } });
  log.info("pid={}", 2, new Error("boom"));
  expect(entries()).toMatchObject([{ pid: 1, logger: "a", data: { pid: 2, err: {} } }]);
});

test("a logger from another installed copy of pino is understood", () => {
  const require = createRequire(import.meta.url);
  for (const path of Object.keys(require.cache)) {
    if (/node_modules.pino/.test(path)) delete require.cache[path];
  }
  const otherPino = require("pino");
  expect(otherPino.symbols.messageKeySym).not.toBe(pino.symbols.messageKeySym);
  const { stream, entries } = sink();
  const log = Loggers.forName("a", pinoFactory(otherPino({ messageKey: "text" }, stream)));
  log.info("text={}", 1, new RangeError("boom"));
  expect(entries()).toMatchObject([{ text: "text=1", text_: 1, err: { type: "RangeError" } }]);
});

test.skipIf(isPinoBefore("8.11"))(
  "mixin, serializers, formatters, hooks and the prefix keep working",
  () => {
    const { log, entries } = setUp({
      mixin: () => ({ mixed: 1 }),
      serializers: { user: (user) => user.id },
      formatters: { log: (object) => ({ ...object, formatted: 1 }) },
      msgPrefix: "app: ",
      hooks: {
        logMethod([object, message], method) {
          method.call(this, object, `${message}!`);
        },
      },
    });
    log.info("Hi", { user: { id: 7 } });
    expect(entries()).toEqual([
      { level: 30, logger: "a", mixed: 1, user: 7, formatted: 1, msg: "app: Hi!" },
    ]);
  },
);

test("fields that look like a request are kept", () => {
  const { log, entries } = setUp();
  const fields = { method: "GET", headers: { a: 1 }, socket: "s1", other: 2 };
  log.info("Hi", fields);
  log.with(Object.assign(Object.create(null), fields)).info("Hi");
  expect(entries()).toEqual(Array(2).fill({ level: 30, logger: "a", ...fields, msg: "Hi" }));
});

test("pino's standard error serializers do not rewrite errors", () => {
  const { errWithCause, err } = pino.stdSerializers;
  const { log, entries } = setUp({ serializers: { err: errWithCause, error: err } });
  log.info("error={}", new RangeError("boom"));
  expect(entries()).toMatchObject([{ err: { type: "RangeError" }, error: { type: "RangeError" } }]);
});

test("the user's own error serializer runs, on redacted data", () => {
  const err = (error) => ({ ...error, name: error.name, isRange: error instanceof RangeError });
  const { factory, entries } = setUp({ serializers: { err } });
  const error = Object.assign(new RangeError("boom"), { token: "t0p" });
  Loggers.forName("a", withRedaction(factory, ["token"])).error(error);
  expect(entries()[0].err).toEqual({ token: "[Redacted]", name: "RangeError", isRange: true });
});

test.for([
  {},
  { name: "app", base: { pid: 1 }, timestamp: true },
  { timestamp: () => ',"at":"noon"', formatters: { level: (level) => ({ level }) } },
  { crlf: true },
  { msgPrefix: "app: " },
  { messageKey: "text" },
  { errorKey: "problem" },
  { redact: ["*.secret"] },
  { redact: ["*"] },
  { redact: ["user.secret", "n"] },
  { redact: ['["name"]', "logger"] },
  { redact: { paths: ["err.stack"], remove: true } },
  { redact: ["msg"] },
  { redact: ["pid_"], base: { pid: 1 } },
  { serializers: { user: () => "serialized" } },
  { serializers: { err: () => "serialized" } },
  { serializers: { msg: () => "serialized" } },
  { formatters: { log: () => ({ formatted: 1 }) } },
  { hooks: { streamWrite: (line) => line.toUpperCase() } },
  { hooks: { logMethod() {} } },
])("the lines are pino's own with %o", (options) => {
  vi.spyOn(Date, "now").mockReturnValue(5);
  // A mixin sends every record through pino's serializer.
  const [direct, throughPino] = [options, { ...options, mixin: () => ({}) }].map((each) => {
    const { log, lines } = setUp(each);
    log.info("Plain [name={}, n={}]", "a", -1.5);
    log.warn('Quoted "{}" [pid={}]', "\\\n\ud800", true, { user: { secret: [null] }, 'k"': "" });
    log.error(Object.assign(new Error("boom", { cause: 1n }), { stack: "at here" }));
    return lines;
  });
  expect(direct).toEqual(throughPino);
});

test.skipIf(isPinoBefore("9.10"))(
  "a subscriber to pino's diagnostics channel sees the records",
  (context) => {
    const { log } = setUp();
    const seen = vi.fn();
    log.info("Before");
    subscribe("tracing:pino_asJson:end", seen);
    context.onTestFinished(() => unsubscribe("tracing:pino_asJson:end", seen));
    log.info("After");
    expect(seen.mock.calls.map(([event]) => JSON.parse(event.result).msg)).toEqual(["After"]);
  },
);

test("the time is the record's", () => {
  const { factory, entries } = setUp({ timestamp: true });
  for (const time of [5, 6])
    factory.forName("a").log({ level: "info", time, fields: {}, message: "" });
  expect(entries().map((entry) => entry.time)).toEqual([5, 6]);
});

test("a multistream keeps its levels, and a rule that cannot pass them says so once", async () => {
  const { stdout, stderr } = await run(`
    const logger = pino({}, pino.multistream([{ stream: process.stdout }]));
    const log = Loggers.forName("a", withLevels(pinoFactory(logger), "a=debug"));
    log.debug("one"); log.debug("two"); log.info("three");`);
  expect(JSON.parse(stdout).msg).toBe("three");
  expect(stderr).toMatch(/^ignite-logging: cannot open debug for a: .*multistream.*level.*\n$/);
});

test("with no logger, lines are on standard output before the call returns", async () => {
  const { stdout } = await run(`const log = Loggers.forName("a", pinoFactory());
    for (let i = 0; i < 1000; i++) log.info("x");
    process.exit();`);
  expect(stdout.match(/"logger":"a","msg":"x"/g)).toHaveLength(1000);
});
