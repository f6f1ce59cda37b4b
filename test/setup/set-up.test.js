import { Loggers } from "ignite-logging";
import { LogContext } from "ignite-logging/context";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { beforeEach, describe, expect, test } from "vitest";
import { run } from "../support/processes.js";

const LOG = Loggers.forName("a");
const setUp = (source, env) =>
  run(
    `import { setUpLogging } from "ignite-logging/setup"; const LOG = Loggers.forName("a"); ${source}`,
    { env },
  );

beforeEach(() => Loggers.setDefaultFactory(new MemoryLoggerFactory()));

test("it composes the context, the backlog, the redaction and the levels", () => {
  const output = new MemoryLoggerFactory();
  const factory = setUpLogging({
    output,
    levels: "info",
    secrets: ["pin"],
    patterns: [/\d{16}/],
    backlog: true,
  });
  LogContext.shared.run({ access_token: "s3cret", jobId: 7 }, () => {
    LOG.debug("Held [pin={}, card={}]", 1234, "4111111111111111");
    LOG.error("Failed");
  });
  LOG.debug("Off");
  factory.setLevel("a", "debug");
  LOG.debug("On");
  expect(output.records).toMatchObject([
    {
      message: "Held [pin=[Redacted], card=[Redacted]]",
      fields: { access_token: "[Redacted]", jobId: 7 },
    },
    { message: "Failed" },
    { message: "On" },
  ]);
});

test("without options an output keeps its level, and secrets can be turned off", () => {
  const output = new MemoryLoggerFactory();
  setUpLogging({ output, secrets: false });
  LOG.trace("token={}", "t");
  expect(output.records).toMatchObject([{ message: "token=t" }]);
});

test.for([
  [{ level: "info" }, /got "level"/],
  [{ format: "pretty" }, /formats dev, text, .*got "pretty"/],
  [{ format: "json", output: () => {} }, /no format beside an output/],
  [{ output: {} }, /a factory/],
  [{ levels: "loud" }, /bad level spec/],
  [{ secrets: "pin" }, /secrets as a list/],
  [{ secrets: true }, /secrets as a list/],
  [{ backlog: "yes" }, /backlog as a boolean/],
  [{ backlog: { max: 1 } }, /got "max"/],
  [{ crashes: { beforeExit: 1 } }, /beforeExit/],
])("%j throws, and changes nothing", ([options, cause]) => {
  const output = new MemoryLoggerFactory();
  setUpLogging({ output });
  expect(() => setUpLogging(options)).toThrow(cause);
  LOG.info("Hi");
  expect(output.records).toHaveLength(1);
});

describe.concurrent("in a process", () => {
  test.for([
    ["", {}, /^\{"level":30,.*"DB_PASSWORD":"\[Redacted\]"/],
    ["process.stdout.isTTY = true;", { NO_COLOR: "1" }, /^\d\d:\d\d:\d\d\.\d{3} INFO {2}a /],
    ["", { IGNITE_LOG_FORMAT: "Text" }, /\[INFO\]\[a\]/],
    ["", { IGNITE_LOG_FORMAT: "ecs" }, /"log\.level":"info"/],
  ])("the format with %j %j", async ([prelude, env, line]) => {
    const source = `${prelude} setUpLogging(); LOG.info("Hi", { DB_PASSWORD: "s3cret" });`;
    expect(await setUp(source, env)).toEqual({
      code: 0,
      stdout: expect.stringMatching(line),
      stderr: "",
    });
  });

  const LOWEST =
    'console.log(["trace", "debug", "info", "warn", "error"].find((l) => LOG.isEnabled(l)) ?? "off")';
  test.for([
    [{ LOG_LEVEL: "" }, "info"],
    [{ LOG_LEVEL: "DEBUG" }, "debug"],
    [{ LOG_LEVEL: "silly" }, "trace"],
    [{ LOG_LEVEL: "verbose" }, "debug"],
    [{ LOG_LEVEL: "40" }, "warn"],
    [{ LOG_LEVEL: "fatal" }, "error"],
    [{ LOG_LEVEL: "silent" }, "off"],
    [{ LOG_LEVEL: "debug", IGNITE_LOG: "warn,a=error" }, "error"],
  ])("the level with %j is %s", async ([env, level]) => {
    expect(await setUp(`setUpLogging(); ${LOWEST}`, env)).toMatchObject({
      stdout: `${level}\n`,
      stderr: "",
    });
  });

  test.for(["IGNITE_LOG", "LOG_LEVEL", "IGNITE_LOG_FORMAT"])(
    "a bad %s is told once",
    async (name) => {
      const { stdout, stderr } = await setUp('setUpLogging(); setUpLogging(); LOG.info("Hi");', {
        [name]: "loud",
      });
      expect(JSON.parse(stdout).msg).toBe("Hi");
      expect(stderr).toMatch(new RegExp(`^ignite-logging: ignoring .*${name}: "loud".*\\n$`));
    },
  );

  test("another copy of the package shares the context, and replaces the crash handlers", async () => {
    const { stdout } = await setUp(`
      const require = (await import("node:module")).createRequire(process.cwd() + "/");
      const count = () => LOG.info("n={}", process.listenerCount("uncaughtException"));
      setUpLogging({ crashes: true });
      require("ignite-logging/setup").setUpLogging({ crashes: true });
      count();
      setUpLogging();
      require("ignite-logging/context").LogContext.shared.run({ id: 7 }, count);
      require("ignite-logging/http").logFetchRequests(() => new Response(count()))(new Request("http://127.0.0.1/"));`);
    expect(stdout.match(/.+/g).map((line) => JSON.parse(line))).toMatchObject([
      { n: 1 },
      { n: 0, id: 7 },
      { requestId: expect.any(String) },
      { logger: "http" },
    ]);
  });
});
