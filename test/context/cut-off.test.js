// Open work at the end of a real process, and what the watch over it keeps in memory.
import { expect, test } from "vitest";
import { shortOrLong } from "../support/long-runs.js";
import { linesOf, run, scratchFile } from "../support/processes.js";

const IMPORTS = `import { LogContext, logJobs } from "ignite-logging/context";
  import { logFetchRequests, logRequests } from "ignite-logging/http";
  import { setUpLogging } from "ignite-logging/setup";
  import { setTimeout as sleep } from "node:timers/promises";
  const LOG = Loggers.forName("app");
  const hang = () => new Promise(() => LOG.debug("Waiting"));
  const job = (jobId, handle, warnAfterMs = 600_000) =>
    logJobs(handle, { warnAfterMs, fields: () => ({ jobId }) })();`;

function storyOf(lines) {
  return lines.map((line) => {
    const { msg, message = msg, jobId, path } = JSON.parse(line);
    return [message.split(" [")[0], jobId ?? path].join(" ").trim();
  });
}
const printed = ({ stdout }) => storyOf(stdout.split("\n").filter(Boolean));
const THROW = 'setTimeout(() => { throw new Error("boom"); });';
const CUT_OFF = ["Waiting 1", "Job was cut off by the exit 1"];

test.concurrent.for([
  ["an exit", "", "process.exit(3);", 3, []],
  ["an empty event loop", "", "", 0, []],
  ["a crash", "crashes: false", THROW, 1, []],
  ["a crash that is logged", "crashes: true", THROW, 1, ["Uncaught exception, exiting"]],
])("%s cuts off the open job that has had no warning", async ([, option, ending, code, crash]) => {
  const result = await run(`${IMPORTS} setUpLogging({ backlog: true, ${option} });
    job(1, hang);
    job(2, hang, 1);
    await job(3, async () => LOG.debug("Held"));
    logJobs(hang)();
    await sleep(20);
    ${ending}`);
  expect([result.code, ...printed(result)]).toEqual([
    code,
    ...["Job finished 3", "Waiting 2", "Job is still running 2"],
    ...crash,
    ...CUT_OFF,
  ]);
});

test.concurrent("an exit on a signal cuts off a request, unless it is skipped", async () => {
  const result = await run(`${IMPORTS} import { createServer } from "node:http";
    setUpLogging({ backlog: true });
    process.on("SIGTERM", () => process.exit());
    const middleware = logRequests({ warnAfterMs: 600_000, skip: ({ url }) => url === "/health" });
    let open = 0;
    const next = () => hang(++open === 2 && process.kill(process.pid));
    const server = createServer((request, response) => middleware(request, response, next));
    server.listen(0, "127.0.0.1", () => {
      for (const path of ["/health", "/orders?q=1"]) fetch("http://127.0.0.1:" + server.address().port + path);
    });`);
  expect(printed(result)).toEqual(["Waiting", "Request was cut off by the exit /orders"]);
});

test.concurrent("an exit writes it before pino's last flush", async (testContext) => {
  const file = scratchFile(testContext);
  await run(`${IMPORTS} const output = pinoFactory(pino(pino.destination({ dest: ${JSON.stringify(file)}, sync: false, minLength: 4096 })));
    setUpLogging({ output, backlog: true });
    await sleep(100);
    job(1, hang);
    process.exit();`);
  expect(storyOf(linesOf(file))).toEqual(CUT_OFF);
});

test.concurrent("a crash flushes it, whichever build has started the job", async (testContext) => {
  const file = scratchFile(testContext);
  await run(`${IMPORTS} import { createRequire } from "node:module";
    const transports = [new winston.transports.File({ filename: ${JSON.stringify(file)} })];
    const output = winstonFactory(winston.createLogger({ level: "debug", transports }));
    setUpLogging({ output, levels: "info", backlog: true, crashes: true });
    const other = createRequire(process.cwd() + "/")("ignite-logging/context");
    other.logJobs(hang, { warnAfterMs: 600_000, fields: () => ({ jobId: 1 }) })();
    ${THROW}`);
  expect(storyOf(linesOf(file))).toEqual(["Uncaught exception, exiting", ...CUT_OFF]);
});

test.concurrent.for([
  ["while a crash is reported", "{ beforeExit: () => sleep(5).then(finish) }", ", exiting"],
  [
    "after a crash that ends nothing",
    "{ exit: false, beforeExit: () => void sleep(50).then(finish) }",
    "",
  ],
])("a job that finishes %s was not cut off", async ([, crashes, exiting]) => {
  const result = await run(`${IMPORTS} let finish;
    setUpLogging({ crashes: ${crashes} });
    job(1, () => new Promise((resolve) => { finish = resolve; }));
    ${THROW}`);
  expect(printed(result)).toEqual([`Uncaught exception${exiting}`, "Job finished 1"]);
});

test.concurrent("each record has the trace of its own work, and not that of the exit", async () => {
  const { stdout } = await run(`${IMPORTS} import { AsyncLocalStorage } from "node:async_hooks";
    const trace = new AsyncLocalStorage();
    setUpLogging({ output: () => ({ isEnabled: () => true, log: () => console.log(trace.getStore()) }), levels: "warn" });
    trace.run("slow", () => job(1, hang, 1));
    trace.run("open", () => job(2, hang));
    await sleep(20);
    trace.run("exit", () => process.exit());`);
  expect(stdout).toBe("slow\nopen\n");
});

test.concurrent("only the option adds a listener to the process, and only one", async () => {
  const { stdout } = await run(`${IMPORTS} setUpLogging({ levels: "off" });
    const count = () => process.eventNames().flatMap((name) => process.listeners(name)).length;
    const before = count();
    for (const options of [{}, { warnAfterMs: 1000 }, { warnAfterMs: 2000 }]) {
      logJobs(hang, options)();
      logFetchRequests(hang, options)(new Request("http://shop/"));
      console.log(count() - before);
    }`);
  expect(stdout).toBe("0\n1\n1\n");
});

const OPEN = shortOrLong(10_000, 50_000);
const FINISHED = shortOrLong(20_000, 1_000_000);

test.concurrent.for([
  ["jobs", "logJobs(handle, options)"],
  ["requests", "logFetchRequests(handle, options)"],
])(
  `${OPEN} open %s are forgotten once warned of, and ${FINISHED} finished ones leave nothing`,
  { timeout: 600_000 },
  async ([, wrap]) => {
    const { stdout, stderr } = await run(
      `${IMPORTS} let warnings = 0;
      setUpLogging({ destination: { write: (line) => (warnings += line.includes("still running")) } });
      const heap = async () => (await new Promise(setImmediate), gc(), process.memoryUsage().heapUsed);
      const wrap = (handle, options) => ${wrap};
      const request = { method: "GET", url: "http://shop/", headers: new Headers() };
      const hanging = wrap(hang, { warnAfterMs: 1 });
      const quick = wrap(async () => new Response(), { warnAfterMs: 600_000 });
      await quick(request);
      const before = await heap();
      for (let i = 0; i < ${OPEN}; i++) hanging(request);
      gc();
      const bytesEach = (process.memoryUsage().heapUsed - before) / ${OPEN};
      while (warnings < ${OPEN}) await sleep(10);
      const afterWarnings = (await heap()) - before;
      for (let i = 0; i < ${FINISHED}; i++) await quick(request);
      console.log(JSON.stringify({ bytesEach, afterWarnings, afterAll: (await heap()) - before }));`,
      { flags: ["--expose-gc"], timeout: 590_000 },
    );
    expect(stderr).toBe("");
    const { bytesEach, afterWarnings, afterAll } = JSON.parse(stdout);
    expect(bytesEach).toBeLessThan(3000);
    expect(Math.max(afterWarnings, afterAll)).toBeLessThan(2e6);
  },
);
