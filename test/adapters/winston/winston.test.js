import { Writable } from "node:stream";
import { Loggers } from "ignite-logging";
import { winstonFactory } from "ignite-logging/winston";
import { expect, test, vi } from "vitest";
import winston from "winston";
import { LEVELS, sink, winstonInto } from "../../support/backends.js";
import { run } from "../../support/processes.js";

const { format } = winston;

function setUp(options, derive = (logger) => logger) {
  const output = sink();
  const root = winstonInto(output.stream, options);
  const logger = derive(root);
  return { ...output, root, logger, log: Loggers.forName("a", winstonFactory(logger)) };
}

test.for([
  ["npm", "silly", ["silly", "debug", "info", "warn", "error"]],
  ["syslog", "debug", ["debug", "debug", "info", "warning", "error"]],
])("all five levels work on the %s levels", ([name, level, labels]) => {
  const { log, entries } = setUp({ levels: winston.config[name].levels, level });
  for (const each of LEVELS) log.log(each, "Hi");
  expect(entries().map((entry) => entry.level)).toEqual(labels);
});

test("the gate follows the logger's level, each transport's, and silent", () => {
  const { log, logger } = setUp();
  const lowest = () => LEVELS.find((level) => log.isEnabled(level));
  expect(lowest()).toBe("info");
  logger.level = "error";
  expect(lowest()).toBe("error");
  const added = new winston.transports.Stream({ stream: sink().stream, level: "debug" });
  logger.add(added);
  expect(lowest()).toBe("debug");
  added.silent = true;
  expect(lowest()).toBe("error");
  logger.silent = true;
  expect(lowest()).toBeUndefined();
});

test("a logger configured anew with other levels is followed", () => {
  const { log, logger } = setUp();
  const { stream, entries } = sink();
  const transports = [new winston.transports.Stream({ stream })];
  logger.configure({ levels: winston.config.syslog.levels, transports });
  log.warn("Hi");
  expect(entries()[0].level).toBe("warning");
});

test("a disabled call never reaches the formats", () => {
  const transform = vi.fn((info) => info);
  setUp({ format: format(transform)() }).log.debug("Hi");
  expect(transform).not.toHaveBeenCalled();
});

test("a child keeps its metadata, and the gate tells what is really written", () => {
  const { log, logger, entries } = setUp({}, (root) => root.child({ part: 1 }));
  logger.level = "debug";
  log.info("Hi");
  expect(log.isDebugEnabled()).toBe(false);
  expect(entries()).toEqual([{ level: "info", message: "Hi", logger: "a", part: 1 }]);
});

test("defaultMeta and the fields are both kept", () => {
  const { log, entries } = setUp({ defaultMeta: { service: "api", logger: "own" } });
  log.info("service={}", "db");
  expect(entries()).toMatchObject([
    { service: "api", service_: "db", logger: "a", logger_: "own" },
  ]);
});

test("fields that winston would act on are renamed", () => {
  const timestamp = format.timestamp({ format: () => "now" });
  const { log, entries } = setUp({
    format: format.combine(format.splat(), timestamp, format.json()),
  });
  log.info("100%s /caf%c3%a9", { exception: true, splat: ["x"], timestamp: 1, message: "m" });
  expect(entries()).toEqual([
    {
      ...{ level: "info", logger: "a", message: "100%s /caf%c3%a9", timestamp: "now" },
      ...{ exception_: true, splat_: ["x"], timestamp_: 1, message_: "m" },
    },
  ]);
});

test("a change to an argument does not show in a line that is formatted late", async () => {
  const lines = [];
  const slow = new winston.Transport({
    log: (info, done) => setImmediate(() => done(null, lines.push(info[Symbol.for("message")]))),
  });
  slow._writev = null;
  const factory = winstonFactory(winston.createLogger({ transports: [slow] }));
  const state = { n: 0 };
  for (; state.n < 100; state.n++) Loggers.forName("a", factory).info("Now", { state });
  await factory.flush();
  expect(lines.map((line) => JSON.parse(line).state.n)).toEqual([...Array(100).keys()]);
});

test("many loggers and factories add one listener in all", () => {
  const stream = new Writable({ write: (_chunk, _encoding, done) => done() });
  const root = winstonInto(stream);
  for (let i = 0; i < 50; i++) Loggers.forName(`n${i}`, winstonFactory(root.child({}))).info("Hi");
  expect([root.listenerCount("error"), stream.listenerCount("error")]).toEqual([1, 1]);
  expect(root.level).toBe("info");
});

test("what is no winston logger throws at once", () => {
  for (const wrong of [undefined, console]) {
    expect(() => winstonFactory(wrong)).toThrow(/winston.createLogger/);
  }
});

test("a rule that cannot open a level says so once, naming the fix", async () => {
  const { stdout, stderr } = await run(`
    const logger = winston.createLogger({ transports: new winston.transports.Console() });
    const factory = withLevels(winstonFactory(logger), "a=debug");
    for (const name of ["a.x", "a.y"]) Loggers.forName(name, factory).debug("closed");
    logger.level = "silly";
    Loggers.forName("a", factory).debug("open");`);
  expect(JSON.parse(stdout).message).toBe("open");
  expect(stderr).toMatch(/^ignite-logging: cannot open debug for a.x: .*'silly'.*\n$/);
});

test("a transport's error is reported and does not end the process", async () => {
  const { code, stderr } = await run(`
    const transports = new winston.Transport({ log: (_, done) => setImmediate(done, new Error("down")) });
    Loggers.forName("a", winstonFactory(winston.createLogger({ transports }))).info("Hi");`);
  expect([code, stderr]).toEqual([0, "ignite-logging: logging failed: Error: down\n"]);
});

test("transports that only wait for a crash open no level", async () => {
  const { stdout, stderr } = await run(`
    const { Console } = winston.transports;
    const handlers = { exceptionHandlers: new Console(), rejectionHandlers: new Console() };
    const factory = winstonFactory(winston.createLogger({ transports: new Console(), ...handlers }));
    const log = Loggers.forName("a", factory);
    console.log(log.isDebugEnabled(), log.isInfoEnabled());
    Loggers.forName("a", withLevels(factory, "debug")).debug("closed");
    await factory.flush();`);
  expect(stdout).toBe("false true\n");
  expect(stderr).toMatch(/^ignite-logging: cannot open debug for a: .*\n$/);
});

test("the winston module stands for its default logger", async () => {
  const { stdout } = await run(`
    const log = Loggers.forName("a", winstonFactory(winston));
    winston.configure({ level: "debug", transports: new winston.transports.Console() });
    log.debug("n={}", 1);`);
  expect(JSON.parse(stdout)).toEqual({ level: "debug", logger: "a", message: "n=1", n: 1 });
});

test("format.cli shows the error", () => {
  const { log, lines } = setUp({ format: format.cli() });
  log.error("Failed", new Error("outer", { cause: new RangeError("inner") }));
  expect(lines[0]).toMatch(/Failed\nError: outer\n +at .*Caused by: RangeError: inner/s);
});

test("a format gets an Error, and what it removes from that stays out", () => {
  const seen = [];
  const strip = format((info) => {
    seen.push(info.err instanceof DOMException, info.err.cause instanceof RangeError);
    delete info.err.cause.token;
    return info;
  });
  const { log, entries } = setUp({ format: format.combine(strip(), format.json()) });
  const cause = Object.assign(new RangeError("inner"), { token: "s3cret" });
  log.error(Object.assign(new DOMException("gone", "AbortError"), { cause }));
  expect(seen).toEqual([true, true]);
  expect(entries()[0].err.cause).toEqual({
    type: "RangeError",
    message: "inner",
    stack: cause.stack,
  });
  expect(cause.token).toBe("s3cret");
});

test.for(["logger", "child", "transport"])("a printf of info.stack on the %s shows it", (place) => {
  const error = new Error("boom");
  const printf = format.printf(({ message, stack }) => `${message}|${stack?.split("\n")[0]}`);
  const errors = format.errors({ stack: true });
  const { log, root, lines } = setUp(
    { format: place === "transport" ? errors : format.combine(errors, printf) },
    (logger) => (place === "child" ? logger.child({}) : logger),
  );
  const json = sink();
  if (place === "transport") {
    root.transports[0].format = printf;
    root.add(new winston.transports.Stream({ stream: json.stream, format: format.json() }));
  }
  log.error("Failed", error);
  log.error("Plain");
  expect(lines).toEqual(["Failed|Error: boom\n", "Plain|undefined\n"]);
  if (place === "transport") expect(json.lines[0].match(/"stack"/g)).toHaveLength(1);
});
