import { describe, expect, test } from "vitest";
import { run } from "../support/processes.js";

const THROW = '() => { throw new Error("broken"); }';

describe.concurrent("a failing backend", () => {
  test.for([
    ["log throws", `{ isEnabled: () => true, log: ${THROW} }`],
    ["log rejects", `{ isEnabled: () => true, log: async ${THROW} }`],
    ["isEnabled throws", `{ isEnabled: ${THROW}, log() {} }`],
    ["forName throws", `(${THROW})()`],
  ])("%s: the first record is shown and the repeats are counted", async ([, backend]) => {
    const { code, stdout, stderr } = await run(`
      Loggers.setDefaultFactory(() => (${backend}));
      const log = Loggers.forName("a");
      for (let i = 0; i < 1000; i++) if (log.isInfoEnabled()) log.info("Paid [id={}]", i);
      console.log("went on");`);
    expect([code, stdout]).toEqual([0, "went on\n"]);
    expect(stderr.trimEnd().split("\n")).toEqual([
      "ignite-logging: logging failed: Error: broken",
      expect.stringMatching(/^ {4}\S+ \[INFO\]\[a\] Paid \[id=0\]$/),
      "ignite-logging: logging failed 999 more time(s), last with Error: broken",
    ]);
  });

  test("ever-changing failures do not flood, and the count survives process.exit", async () => {
    const { stderr } = await run(`
      for (let i = 0; i < 1000; i++) {
        Loggers.forName("n" + i, () => ({ isEnabled: () => true, log() { throw i; } })).info("x");
      }
      process.exit();`);
    expect(stderr.match(/logging failed: /g)).toHaveLength(10);
    expect(stderr).toContain("failed 990 more time(s)");
  });

  test("a running program gets the count when the window ends, then a fresh report", async () => {
    const { stderr } = await run(`
      let endWindow;
      globalThis.setTimeout = (callback) => (endWindow = callback);
      const log = Loggers.forName("a", () => ({ isEnabled: () => true, log: ${THROW} }));
      for (const n of [1, 2, 3]) log.info("n={}", n);
      endWindow();
      log.info("n={}", 4);`);
    expect(stderr).toMatch(/n=1\n.*failed 2 more time.*\n.*\n.*n=4\n$/);
  });

  test("a rejection is seen through every wrapper", async () => {
    const { code, stderr } = await run(`
      import { LogContext, withContext } from "ignite-logging/context";
      const inner = () => ({ isEnabled: () => true, log: async ${THROW} });
      const log = Loggers.forName("a", withLevels(withContext(inner, new LogContext()), "info"));
      Loggers.toThrottledLogger(log).info("Kept");`);
    expect([code, stderr]).toEqual([0, expect.stringMatching(/broken\n.*Kept\n$/)]);
  });

  test.for([
    `{ isEnabled: () => true, log: ${THROW} }`,
    `{ isEnabled: () => true, log: async ${THROW} }`,
    `{ isEnabled: ${THROW}, log() {} }`,
  ])("the report does not undo redaction: %s", async (backend) => {
    const { stderr } = await run(`
      const factory = withLevels(withRedaction(() => (${backend}), ["password"]));
      Loggers.forName("a", factory).info("password={}", "hunter2");`);
    expect(stderr).toContain("password=[Redacted]");
    expect(stderr).not.toContain("hunter2");
  });
});

describe.concurrent("logging from inside a log call", () => {
  const counting = (gate, write) => `
    let written = 0;
    const log = Loggers.forName("a", () => ({
      isEnabled() { ${gate}; return true; },
      log() { written++; ${write}; },
    }));`;

  test.for([
    ["a backend", `${counting("", 'log.info("in"); log.info("in")')} log.info("out")`, 7],
    [
      "a toString",
      `${counting("", "")} log.info("{}", { toString() { log.info("{}", this); } })`,
      3,
    ],
    ["a supplier", `${counting("", "")} log.info(function again() { log.info(again); })`, 3],
    [
      "a winston format",
      `let written = 0;
      const format = winston.format((info) => { written++; log.info("in"); return info; })();
      const transports = new winston.Transport({ log: (_, done) => done() });
      const log = Loggers.forName("a", winstonFactory(winston.createLogger({ format, transports })));
      log.info("out")`,
      101,
    ],
  ])("%s ends, and says so", async ([, source, written]) => {
    const { stdout, stderr } = await run(`${source}; console.log(written);`);
    expect(stdout).toBe(`${written}\n`);
    expect(stderr).toContain("recursive log call");
  });

  test("a gate that logs ends", async () => {
    const source = `${counting('log.info("in")', "")} log.info("out"); console.log(written);`;
    expect((await run(source)).stdout).toBe("2\n");
  });

  test("a supplier may call code that logs a lot", async () => {
    const { stdout, stderr } = await run(`${counting("", "")}
      log.info(() => { for (let i = 0; i < 500; i++) log.info("in"); return "out"; });
      console.log(written);`);
    expect([stdout, stderr]).toEqual(["501\n", ""]);
  });
});
