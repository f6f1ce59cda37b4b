import { describe, expect, test } from "vitest";
import { run } from "../support/processes.js";

const crash = (source, options) =>
  run(`import { logCrashes } from "ignite-logging/bridges"; ${source}`, options);
const SLOW = `consoleFactory({ format: "json", destination: new Writable({
  write: (line, _, done) => setTimeout(() => process.stdout.write(line, done), 50) }) })`;

describe.concurrent("logCrashes", () => {
  test.for([
    [
      'setTimeout(() => { throw new RangeError("boom"); })',
      { err: { type: "RangeError" }, msg: /Uncaught/ },
    ],
    ['Promise.reject(new RangeError("boom"))', { err: { type: "RangeError" }, msg: /Unhandled/ }],
    ["Promise.reject({ code: 7 })", { thrown: { code: 7 }, msg: /Unhandled/ }],
    ["Promise.reject()", { thrown: null, msg: /Unhandled/ }],
  ])("logs %s, flushes and exits with 1", async ([source, { msg, ...expected }]) => {
    const { code, stdout, stderr } = await crash(`
      Loggers.setDefaultFactory(${SLOW}); logCrashes(); setInterval(() => {}, 1000); ${source}`);
    expect([code, stderr]).toEqual([1, ""]);
    expect(JSON.parse(stdout)).toMatchObject({
      level: 50,
      fatal: true,
      msg: expect.stringMatching(msg),
      ...expected,
    });
  });

  test("flushes the factory of the logger that it was given", async () => {
    const { stdout } = await crash(
      `logCrashes(Loggers.forName("own", ${SLOW}).with({})); throw new Error();`,
    );
    expect(JSON.parse(stdout).logger).toBe("own");
  });

  test("exits although flush never ends", async () => {
    const { code, stderr } = await crash(`
      Loggers.setDefaultFactory({ ...consoleFactory(), flush: () => new Promise(() => {}) });
      logCrashes(); throw new Error("boom");`);
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/boom.*may be lost: flush took over/s),
    ]);
  });

  test("is not silent when the logger is off", async () => {
    const { code, stderr } = await crash(
      'logCrashes(Loggers.voidLogger()); throw new Error("boom");',
    );
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/^ignite-logging: Uncaught.*\n +Error: boom/),
    ]);
  });

  const REJECT =
    'Promise.reject(new Error("boom")); setTimeout(() => console.error("went on"), 500);';
  test.for(["throw", "strict", "warn", "warn-with-error-code", "none"])(
    "logs once and ends as Node does with --unhandled-rejections=%s",
    async (mode) => {
      const flag = `--unhandled-rejections=${mode}`;
      const ours = `Loggers.setDefaultFactory(${SLOW}); logCrashes(); ${REJECT}`;
      const bare = await run(REJECT, { flags: [flag] });
      for (const options of [{ flags: [flag] }, { env: { NODE_OPTIONS: flag } }]) {
        const { code, stdout, stderr } = await crash(ours, options);
        expect([code, /^went on/m.test(stderr)]).toEqual([
          bare.code,
          /^went on/m.test(bare.stderr),
        ]);
        expect(JSON.parse(stdout)).toMatchObject({
          msg: expect.stringMatching(/^Unhandled/),
          err: {},
        });
      }
    },
  );

  test("a rejection that the application listens for ends nothing", async () => {
    const { code, stderr } = await crash(
      `process.on("unhandledRejection", () => {}); logCrashes(); ${REJECT}`,
    );
    expect([code, stderr]).toEqual([0, expect.stringMatching(/\[ERROR\].*boom.*went on/s)]);
  });

  test.for([
    'throw new RangeError("boom")',
    'Promise.reject(new RangeError("boom"))',
    "Promise.reject(7)",
  ])("in a worker, the parent hears of %s as without it", async (source) => {
    const inWorker = (setUp) => {
      const code = `(async () => { const { Loggers, consoleFactory } = await import("ignite-logging");
          const { writeSync } = await import("node:fs"); const { Writable } = await import("node:stream");
          const destination = new Writable({ write: (line, _, done) => setTimeout(() => done(void writeSync(2, line)), 50) });
          Loggers.setDefaultFactory(consoleFactory({ destination }));
          const { logCrashes } = await import("ignite-logging/bridges"); ${setUp};
          setTimeout(() => { ${source}; }); })()`;
      return run(`new (await import("node:worker_threads")).Worker(${JSON.stringify(code)}, { eval: true })
          .on("error", (e) => console.log("error", e.name, e.code)).on("exit", (code) => console.log("exit", code));`);
    };
    const [bare, ours] = await Promise.all([inWorker(""), inWorker("logCrashes()")]);
    expect(bare.stdout).toMatch(/^error .*\nexit 1/);
    expect(ours.stdout).toBe(bare.stdout);
    expect(ours.stderr.match(/\[ERROR\]/g)).toHaveLength(1);
  });

  test.for([
    [
      'async (e) => { await new Promise((r) => setTimeout(r, 200)); Loggers.forName("a").info(e.message); }',
      /"msg":"boom"/,
    ],
    ['() => { throw new Error("no reporter"); }', /logging failed: Error: no reporter/],
    ["() => new Promise(() => {})", /beforeExit and flush took over/],
  ])("awaits beforeExit within the limit: %s", async ([beforeExit, expected]) => {
    const { code, stdout, stderr } = await crash(`Loggers.setDefaultFactory(${SLOW});
      logCrashes(undefined, { beforeExit: ${beforeExit} }); throw new Error("boom");`);
    expect([code, stdout + stderr]).toEqual([1, expect.stringMatching(expected)]);
    expect(stdout).toContain("Uncaught");
  });

  test("can be undone", async () => {
    const { code, stderr } = await crash('logCrashes()(); Promise.reject(new Error("boom"));');
    expect([code, stderr.includes("Error: boom"), stderr.includes("[ERROR]")]).toEqual([
      1,
      true,
      false,
    ]);
  });
});

test.concurrent("the exit code is 1 even if beforeExit ends the process itself", async () => {
  const { code } = await run(`import { logCrashes } from "ignite-logging/bridges";
    logCrashes(undefined, { beforeExit: () => process.exit() }); throw new Error("Boom");`);
  expect(code).toBe(1);
});
