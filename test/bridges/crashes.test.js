import { describe, expect, test } from "vitest";
import { run } from "../support/processes.js";

const crash = (source) => run(`import { logCrashes } from "ignite-logging/bridges"; ${source}`);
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

  test("can be undone", async () => {
    const { code, stderr } = await crash('logCrashes()(); Promise.reject(new Error("boom"));');
    expect([code, stderr.includes("Error: boom"), stderr.includes("[ERROR]")]).toEqual([
      1,
      true,
      false,
    ]);
  });
});
