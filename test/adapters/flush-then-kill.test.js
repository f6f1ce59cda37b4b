import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { finish, KILLED, linesOf, ROOT, run, scratchFile, start } from "../support/processes.js";

/** `.ci/run` asks for 20. */
const RUNS = Number(process.env.KILL_RUNS ?? 1);

const toFile = (path) => `{ target: "pino/file", options: { destination: ${path} } }`;
const onWorker = (options) => `pinoFactory(pino(pino.transport(${options})))`;
const rotating = (options) => `winstonFactory(winston.createLogger({ transports:
  new (await import("winston-daily-rotate-file")).default({ filename: file, ${options} }) }))`;
const sonicBoom = (name, options) =>
  `pinoFactory(pino(new (await import("${name}")).default({ dest: file, sync: false, ${options} })))`;

const program = (file, factory, count, ending = 'process.kill(process.pid, "SIGKILL")') => `
  const file = ${JSON.stringify(file)};
  const factory = ${factory};
  const log = Loggers.forName("a", factory);
  for (let i = 0; i < ${count}; i++) log.info("注文を受け付けました [n={}]", i);
  await factory.flush().catch((error) => console.error("rejected:", error.message));
  ${ending}`;

const countIn = (lines) => lines.filter((line) => line.includes("注文を受け付けました")).length;

describe.concurrent("after a flush a kill loses nothing", () => {
  test.for([
    ["a worker with one target", onWorker(toFile("file")), 3000],
    ["a worker with more than its shared memory holds", onWorker(toFile("file")), 40_000],
    ["two targets", onWorker(`{ targets: [${toFile("file")}, ${toFile('file + "2"')}] }`), 3000, 2],
    ["a buffering target", onWorker(toFile("file, minLength: 8192")), 3000],
    ["pino-roll", onWorker('{ target: "pino-roll", options: { file, size: "100k" } }'), 3000],
    ["pino-pretty", onWorker('{ target: "pino-pretty", options: { destination: file } }'), 3000],
    ["sonic-boom 4.2.0", sonicBoom("sonic-boom-4.2.0", ""), 20_000],
    ["sonic-boom 4.2.0, buffered", sonicBoom("sonic-boom-4.2.0", "minLength: 4096"), 20_000],
    ["sonic-boom", sonicBoom("sonic-boom", ""), 20_000],
    ["winston-daily-rotate-file", rotating(""), 1000],
    ["the same across rotations", rotating('maxSize: "20k"'), 3000],
  ])("%s", { timeout: RUNS * 60_000 }, async ([, factory, count, copies = 1], context) => {
    for (let i = 0; i < RUNS; i++) {
      const file = scratchFile(context);
      expect(await run(program(file, factory, count))).toEqual({
        code: KILLED,
        stdout: "",
        stderr: "",
      });
      const folder = dirname(file);
      const lines = readdirSync(folder).flatMap((name) => linesOf(join(folder, name)));
      expect(countIn(lines)).toBe(count * copies);
    }
  });

  test("a worker that writes to a slow pipe", async () => {
    const child = start(program("", onWorker(toFile(1)), 3000));
    await sleep(1500);
    const { stdout, stderr } = await finish(child);
    expect([stdout.match(/"n":\d+/g).length, stderr]).toEqual([3000, ""]);
  });
});

describe.concurrent("an output that cannot be confirmed is named once", () => {
  const OWN_TARGET = JSON.stringify(join(ROOT, "test/support/quiet-transport.cjs"));
  test.for([
    ["", onWorker(`{ target: ${OWN_TARGET} }`), "a target of pino's transport"],
    ["delete process.getBuiltinModule;", onWorker(toFile("file")), "a target of pino's transport"],
    [
      "",
      'pinoFactory(pino((await import("pino-pretty")).default({ destination: file })))',
      "what lies behind a Transform stream",
    ],
    [
      "",
      "consoleFactory({ destination: pino.destination(file) })",
      "a pino destination outside pinoFactory",
    ],
    [
      "class Remote extends winston.Transport { log(_, done) { done(); } }",
      "winstonFactory(winston.createLogger({ transports: new Remote() }))",
      "winston's transport Remote",
    ],
  ])("%s %s", async ([prelude, factory, output], context) => {
    const source = program(scratchFile(context), factory, 10, "await factory.flush()");
    const stderr = `ignite-logging: flush cannot confirm that ${output} has written its records\n`;
    expect(await run(prelude + source)).toEqual({ code: 0, stdout: "", stderr });
  });
});

describe
  .runIf(existsSync("/dev/full"))
  .concurrent("on a full disk flush rejects, and the program goes on", () => {
    test.for([
      ["winston-daily-rotate-file", rotating('datePattern: "[x]"'), ".x"],
      ["a worker", onWorker(toFile("file")), ""],
      ["two targets", onWorker(`{ targets: [${toFile("file")}, ${toFile('file + "2"')}] }`), ""],
    ])("%s", async ([, factory, suffix], context) => {
      const file = scratchFile(context);
      symlinkSync("/dev/full", file + suffix);
      const ending = 'log.info("Later"); setTimeout(() => console.log("alive"), 50);';
      const { code, stdout, stderr } = await run(program(file, factory, 100, ending));
      expect([code, stdout]).toEqual([0, "alive\n"]);
      expect(stderr).toMatch(/rejected: .*ENOSPC/);
      expect(stderr).toMatch(/logging failed: /);
    });
  });
