import { expect, test } from "vitest";
import { shortOrLong } from "./support/long-runs.js";
import { run } from "./support/processes.js";

const SINK = "new Writable({ write: (_, __, done) => done() })";
/** Even the short form would leave more than the bound, if all were kept. */
const COUNT = shortOrLong(30_000, 1_000_000);

async function megabytesLeft(backend, loop) {
  const { stdout, stderr } = await run(
    `Loggers.setDefaultFactory(withLevels(withRedaction(${backend}, ["k"]), "info"));
    globalThis.throttled = Loggers.toThrottledLogger(Loggers.forName("a"));
    const heap = async () => (await new Promise(setImmediate), gc(), process.memoryUsage().heapUsed);
    const before = await heap();
    ${loop}
    console.log(((await heap()) - before) / 1e6);`,
    { flags: ["--expose-gc"], timeout: 590_000 },
  );
  expect(stderr).toBe("");
  return Number.parseFloat(stdout);
}

test.concurrent.for([
  `consoleFactory({ format: "json", destination: ${SINK} })`,
  `pinoFactory(pino(${SINK}))`,
])(
  `${COUNT} templates, names and throttled messages leave under 20 MB: %s`,
  { timeout: 600_000 },
  async (backend) => {
    const loop = `for (let i = 0; i < ${COUNT}; i++) {
    Loggers.forName("name." + i).info("Template [key" + i + "={}]", i);
    throttled.info("Message {}", i);
  }`;
    expect(await megabytesLeft(backend, loop)).toBeLessThan(20);
  },
);

test("long messages, and slices of long strings, are not kept", async () => {
  const loop = `const byTemplate = Loggers.toThrottledLogger(Loggers.forName("a"), { key: (r) => r.template });
  for (let i = 0; i < 300; i++) {
    const long = Buffer.alloc(300_000, i + " key={} ").toString();
    byTemplate.info(long.slice(0, 40), 1);
    throttled.info("{}", long);
  }
  globalThis.kept = byTemplate;`;
  const backend = `consoleFactory({ format: "json", destination: ${SINK} })`;
  expect(await megabytesLeft(backend, loop)).toBeLessThan(20);
});

test(`${COUNT} jobs, of which some fail and some ask for more, leave under 5 MB`, {
  timeout: 600_000,
}, async () => {
  const loop = `const { LogContext, logJobs } = await import("ignite-logging/context");
  const { setUpLogging } = await import("ignite-logging/setup");
  setUpLogging({ destination: { write() {} }, backlog: true });
  const log = Loggers.forName("a");
  const work = logJobs(async (n) => {
    log.debug("Working [n={}]", n);
    if (n % 100 === 1) LogContext.shared.setLevel("debug");
    if (n % 100 === 2) throw new Error("Failed");
  }, { fields: (n) => ({ jobId: n, note: Buffer.alloc(200, n).toString("hex") }) });
  for (let n = 0; n < ${COUNT}; n++) await work(n).catch(() => {});`;
  expect(await megabytesLeft("consoleFactory()", loop)).toBeLessThan(5);
});
