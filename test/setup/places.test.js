// The set-up where programs run. .ci/check-pm2 tries the real pm2.
import { spawnSync } from "node:child_process";
import { Loggers } from "ignite-logging";
import { setUpLogging } from "ignite-logging/setup";
import { describe, expect, test, vi } from "vitest";
import { sink } from "../support/backends.js";
import { ROOT, run } from "../support/processes.js";

const LOG = Loggers.forName("a");
const inProcess = (source, env) =>
  run(
    `import { setUpLogging } from "ignite-logging/setup"; const LOG = Loggers.forName("a"); ${source}`,
    { env },
  );

function written(options) {
  const { stream, lines } = sink();
  setUpLogging({ destination: Object.assign(stream, { isTTY: options.isTTY }), ...options.setUp });
  LOG.warn("Hi");
  return lines.join("");
}

const PORTABLE = /^\{"level":"warn","timestamp":"[\d-]+T[\d:.]+Z","logger":"a",/;

test.for([
  ["auto", {}, false, PORTABLE],
  ["auto", {}, true, /^\S+ \S*WARN/],
  ["auto", { K_SERVICE: "shop" }, false, /^\{"severity":"WARNING"/],
  ["auto", { CLOUD_RUN_JOB: "import" }, false, /^\{"severity":"WARNING"/],
  ["auto", { CLOUD_RUN_WORKER_POOL: "mail" }, false, /^\{"severity":"WARNING"/],
  ["auto", { IGNITE_LOG_FORMAT: "ecs" }, true, /"log\.level":"warn"/],
  ["portable", { IGNITE_LOG_FORMAT: "ecs" }, true, PORTABLE],
  [undefined, { IGNITE_LOG_FORMAT: "auto" }, false, PORTABLE],
  [undefined, { K_SERVICE: "shop" }, false, /^\{"level":40,"time":/],
])("the format %s with %j, on a terminal: %s", ([format, env, isTTY, line]) => {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  expect(written({ isTTY, setUp: { format } })).toMatch(line);
});

test.for(["NO_COLOR", "NODE_DISABLE_COLORS"])("%s turns a terminal's colour off", (name) => {
  expect(written({ isTTY: true })).toContain("\x1b[");
  vi.stubEnv(name, "1");
  expect(written({ isTTY: true })).toMatch(/^\S+ WARN {2}a +Hi\n$/);
});

test.for([
  [{ fields: "shop" }, /fields as a plain object/],
  [{ destination: "file" }, /"stdout", "stderr", "console"/],
  [{ destination: "stderr", output: () => {} }, /no destination beside an output/],
  [{ crashes: { exit: 1 } }, /exit as a boolean/],
])("%j throws", ([options, cause]) => {
  expect(() => setUpLogging(options)).toThrow(cause);
});

describe.concurrent("in a process", () => {
  test("standard output can be left to a protocol", async () => {
    const { stdout, stderr } = await inProcess(
      'process.stdout.isTTY = true; setUpLogging({ format: "auto", destination: "stderr" }); LOG.warn("Hi");',
    );
    expect([stdout, stderr]).toEqual(["", expect.stringMatching(PORTABLE)]);
  });

  test("on Lambda, numbered levels get one notice that Lambda keeps, and auto gets none", async () => {
    const source =
      'setUpLogging({ format: "auto" }); LOG.warn("Hi"); setUpLogging(); setUpLogging();';
    const { stdout, stderr } = await inProcess(source, { AWS_LAMBDA_LOG_FORMAT: "JSON" });
    expect(stdout).toMatch(PORTABLE);
    expect(JSON.parse(stderr)).toMatchObject({
      level: "error",
      msg: expect.stringContaining('"auto"'),
    });
  });
});

describe.concurrent("a replaced write", () => {
  const LATE = `import { writeSync } from "node:fs";
    for (const name of ["stdout", "stderr"]) {
      process[name].write = (text, _encoding, done) =>
        !!setTimeout(() => { writeSync(1, name + " " + text); done?.(); }, 30);
    }`;
  const THREE = 'for (const n of [1, 2, 3]) LOG.info("Line [n={}]", n);';

  test.for([
    ["", "stderr"],
    ["setUpLogging();", "stdout"],
    ["setUpLogging({ destination: process.stderr });", "stderr"],
    ["setUpLogging({ output: consoleFactory({ batch: true }) });", "stderr"],
    ["setUpLogging({ output: pinoFactory() });", "stdout"],
    ["setUpLogging({ output: prettyFactory() });", "stdout"],
  ])("gets the lines, and flush waits for it: %s", async ([setUp, name]) => {
    const { stdout } = await inProcess(
      `${LATE} ${setUp} ${THREE} await Loggers.flush(); process.exit();`,
    );
    expect(stdout).toMatch(new RegExp(`^${name} .*n=1.*n=2.*n=3`, "s"));
  });

  test("a crash waits for it", async () => {
    const { code, stdout } = await inProcess(
      `${LATE} setUpLogging({ crashes: true }); ${THREE} throw 7;`,
    );
    expect([code, stdout.match(/^stdout /gm).length]).toEqual([1, 4]);
  });

  test("flush says that it cannot see another library's lines in it", async () => {
    const { stdout } = await inProcess(`${LATE}
      setUpLogging({ output: pinoFactory(pino(process.stdout)) }); ${THREE} await Loggers.flush();`);
    expect(stdout).toContain("flush cannot confirm that the replaced write");
  });

  test("one that never calls back neither hangs nor fails a flush, under fake timers too", async () => {
    const { code, stderr } = await inProcess(`
      let count = 0;
      process.stdout.write = () => ++count;
      globalThis.setTimeout = () => {};
      setUpLogging(); ${THREE} await Loggers.flush(); console.error(count);`);
    expect([code, stderr]).toEqual([0, "3\n"]);
  });

  test("one that calls back with a failure fails the flush", async () => {
    const { stderr } = await inProcess(`
      process.stdout.write = (_text, done) => setTimeout(done, 1, new Error("full"));
      setUpLogging(); ${THREE} await Loggers.flush().catch((error) => console.error(error.message));`);
    expect(stderr).toBe("full\n");
  });
});

test("a test's mock of write gets the line alone", async () => {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  setUpLogging({ destination: "stdout" });
  LOG.info("Hi");
  await Loggers.flush();
  expect(write.mock.calls).toEqual([[expect.stringContaining("Hi")]]);
});

// util-linux's `script` gives a command a real terminal.
test.runIf(spawnSync("script", ["--version"]).status === 0)(
  "auto in a worker thread writes dev on a terminal, and JSON into a pipe",
  () => {
    const worker = `require("ignite-logging/setup").setUpLogging({ format: "auto" });
      require("ignite-logging").Loggers.forName("a").warn("Hi");`;
    const main = `"$NODE" -e 'new worker_threads.Worker(process.env.WORKER, { eval: true })'`;
    const env = { ...process.env, NODE: process.execPath, WORKER: worker, NO_COLOR: "1" };
    const [onTerminal, inPipe] = [main, `${main} | cat`].map(
      (command) =>
        `${spawnSync("script", ["-qc", command, "/dev/null"], { cwd: ROOT, env }).stdout}`,
    );
    expect(onTerminal).toMatch(/^\S+ WARN +a +Hi/);
    expect(inPipe).toMatch(PORTABLE);
  },
);
