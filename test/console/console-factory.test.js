import { Writable } from "node:stream";
import { consoleFactory, Loggers } from "ignite-logging";
import { describe, expect, test, vi } from "vitest";
import { run } from "../support/processes.js";

function written(options, act, destination = {}) {
  let text = "";
  destination.write = (line) => {
    text += line;
  };
  act(Loggers.forName("ignite.table", consoleFactory({ ...options, destination })));
  return text;
}

test.for([
  [
    "text",
    "2026-12-20T09:15:02.114Z [INFO][ignite.table] Table was created [tableName=orders, partitions=25]\n",
  ],
  [
    "json",
    '{"level":30,"time":1797758102114,"logger":"ignite.table","tableName":"orders","partitions":25,"msg":"Table was created [tableName=orders, partitions=25]"}\n',
  ],
])("the %s line", ([format, line]) => {
  vi.spyOn(Date, "now").mockReturnValue(1797758102114);
  const act = (log) => log.info("Table was created [tableName={}, partitions={}]", "orders", 25);
  expect(written({ format }, act)).toBe(line);
});

test("colour is only for text on a terminal, and NO_COLOR turns it off", () => {
  const act = (log) => log.warn("Hi");
  expect(written({}, act, { isTTY: true })).toContain("[\x1b[33mWARN\x1b[0m]");
  expect(written({}, act)).toContain("[WARN]");
  expect(written({ format: "json" }, act, { isTTY: true })).not.toContain("\x1b");
  vi.stubEnv("NO_COLOR", "1");
  expect(written({}, act, { isTTY: true })).toContain("[WARN]");
});

test("levels replaces IGNITE_LOG, and names with no rule are at info", () => {
  vi.stubEnv("IGNITE_LOG", "off");
  const act = (log) => {
    log.debug("quiet");
    log.info("loud");
  };
  expect(written({}, act)).toBe("");
  expect(written({ levels: "other=trace" }, act)).toMatch(/^\S+ \[INFO\]\S+ loud\n$/);
});

test.for([
  [{ format: "xml" }, /"text" or "json", got "xml"/],
  [{ level: "debug" }, /format, levels, destination, got "level"/],
  [{ destination: "out.log" }, /write\(line\), got "out.log"/],
  [{ levels: "a=loud" }, /"a=loud"/],
  ["json", /options object/],
])("the bad option %j throws", ([options, cause]) => {
  expect(() => consoleFactory(options)).toThrow(cause);
});

test("flush waits for a slow stream, also when logging goes on faster than it writes", async () => {
  const lines = [];
  const destination = new Writable({
    write: (line, _, done) => setTimeout(() => done(null, lines.push(`${line}`)), 4),
  });
  const factory = consoleFactory({ destination });
  const log = Loggers.forName("a", factory);
  for (let i = 0; i < 20; i++) log.info("early {}", i);
  const timer = setInterval(() => log.info("late"), 1);
  await factory.flush().finally(() => clearInterval(timer));
  expect(lines.filter((line) => line.includes("early"))).toHaveLength(20);
});

describe.concurrent("in a process", () => {
  const LOG_ALL = `for (const name of ["a.raft", "b"]) for (const level of ["debug", "info", "warn"])
    Loggers.forName(name).log(level, "x");`;
  const labels = (stderr) => stderr.match(/\[\w+\]\[[\w.]+\]/g).join("");

  test("the default is text on standard error, at info", async () => {
    const { stdout, stderr } = await run(LOG_ALL);
    expect([stdout, labels(stderr)]).toEqual([
      "",
      "[INFO][a.raft][WARN][a.raft][INFO][b][WARN][b]",
    ]);
  });

  test("IGNITE_LOG is read at the first call, not at import", async () => {
    const { stderr } = await run(`Loggers.forName("early");
      process.env.IGNITE_LOG = '" Silent; a.raft = WARNING, "'; ${LOG_ALL}`);
    expect(stderr).toMatch(/^\S+ \[WARN\]\[a.raft\] x\n$/);
  });

  test("a bad IGNITE_LOG warns once, and its good parts apply", async () => {
    const env = { IGNITE_LOG: "warn,a.raft=loud" };
    const { code, stderr } = await run(`consoleFactory(); ${LOG_ALL}`, { env });
    expect(stderr.match(/IGNITE_LOG: "a.raft=loud"/g)).toHaveLength(1);
    expect([code, labels(stderr)]).toEqual([0, "[WARN][a.raft][WARN][b]"]);
  });

  test("a stream's late error is reported, and so is each record after it", async () => {
    const { code, stdout, stderr } = await run(`
      const destination = new Writable({ write: (_, __, done) => setImmediate(done, new Error("EIO")) });
      const factory = consoleFactory({ destination });
      const log = Loggers.forName("a", factory);
      log.info("First");
      await factory.flush().catch((error) => console.log(error.message));
      log.info("Second");`);
    expect([code, stdout]).toEqual([0, "EIO\n"]);
    expect(stderr).toMatch(/failed: Error: EIO\n.*failed: Error: EIO\n.*Second\n$/);
  });
});

test("FORCE_COLOR decides on a pipe and on a terminal", () => {
  const act = (log) => log.warn("Hi");
  vi.stubEnv("FORCE_COLOR", "1");
  expect(written({}, act)).toContain("\x1b[33m");
  vi.stubEnv("FORCE_COLOR", "0");
  expect(written({}, act, { isTTY: true })).toContain("[WARN]");
});

test("a layout of the user's gives the line, with or without its newline", () => {
  for (const end of ["", "\n"]) {
    const format = ({ level, message }) => `${level}: ${message}${end}`;
    expect(written({ format }, (log) => log.info("n={}", 1))).toBe("info: n=1\n");
  }
});

describe.concurrent("formats and destinations, in a process", () => {
  const logTo = (options) => `Loggers.forName("a", consoleFactory(${options})).warn("Hi");`;

  test.for([
    ['"stdout"', "stdout"],
    ['"stderr"', "stderr"],
  ])("the destination %s", async ([destination, stream]) => {
    const result = await run(logTo(`{ destination: ${destination} }`));
    expect(result).toEqual({
      code: 0,
      stdout: "",
      stderr: "",
      [stream]: expect.stringMatching(/Hi\n$/),
    });
  });

  test('the destination "console" uses the method of the level', async () => {
    const prelude = 'console.warn = (line) => console.log("warn", line);';
    const { stdout } = await run(prelude + logTo('{ destination: "console" }'));
    expect(stdout).toMatch(/^warn \S+ \[WARN\]\[a\] Hi\n$/);
  });

  test("a replaced process.stderr.write sees the lines", async () => {
    const { stdout, stderr } = await run(`
      process.stderr.write = (line) => process.stdout.write("seen " + line);
      Loggers.forName("a").info("Hi");`);
    expect([stdout, stderr]).toEqual([expect.stringMatching(/^seen .*Hi\n$/), ""]);
  });

  test("IGNITE_LOG_FORMAT needs no code, and an option beats it", async () => {
    const env = { IGNITE_LOG_FORMAT: "JSON" };
    const { stderr } = await run(
      `Loggers.forName("a").info("Hi"); ${logTo('{ format: "text" }')}`,
      { env },
    );
    expect(stderr).toMatch(/^\{"level":30,.*\}\n\S+ \[WARN\]/);
  });

  test("a bad IGNITE_LOG_FORMAT warns once", async () => {
    const { stderr } = await run(logTo("") + logTo(""), { env: { IGNITE_LOG_FORMAT: "xml" } });
    expect(stderr).toMatch(/^ignite-logging: .*IGNITE_LOG_FORMAT: "xml".*\n(.*\[WARN\].*\n){2}$/);
  });

  test.for([
    ['() => { throw new Error("broken"); }', "broken"],
    ["(record) => record", "a string from the layout"],
  ])("the layout %s is reported with its record", async ([format, cause]) => {
    const { code, stderr } = await run(logTo(`{ format: ${format} }`));
    expect([code, stderr]).toEqual([0, expect.stringMatching(`failed: .*${cause}.*\n.*Hi\n$`)]);
  });
});
