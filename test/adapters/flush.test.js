import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { sampleOrAll, shortOrLong } from "../support/long-runs.js";
import { finish, linesOf, ROOT, run, scratchFile, start } from "../support/processes.js";

const onPino = (destination) => `pinoFactory(pino(${destination}))`;
const onWinston = (transport) =>
  `winstonFactory(winston.createLogger({ transports: new winston.transports.${transport} }))`;
const FILE_TARGET = '{ target: "pino/file", options: { destination: file } }';
const NODE_STREAM = '(await import("node:fs")).createWriteStream(file)';

const TO_FILE = Object.entries({
  "pino, synchronous": onPino("pino.destination({ dest: file, sync: true })"),
  "pino, asynchronous": onPino("pino.destination({ dest: file, sync: false })"),
  "pino, buffered": onPino("pino.destination({ dest: file, sync: false, minLength: 4096 })"),
  "pino, worker": onPino(`pino.transport(${FILE_TARGET})`),
  "pino, two workers": onPino(
    `pino.transport({ targets: [${FILE_TARGET}, { ...${FILE_TARGET}, level: "fatal" }] })`,
  ),
  "pino, multistream": onPino(
    "{}, pino.multistream([pino.destination({ dest: file, sync: false })])",
  ),
  "pino, Node stream": onPino(NODE_STREAM),
  "pino-pretty": "prettyFactory({ destination: file, sync: false, singleLine: true })",
  "winston, File": onWinston("File({ filename: file })"),
  "winston, lazy File": onWinston("File({ filename: file, lazy: true })"),
  "winston, Stream": onWinston(`Stream({ stream: ${NODE_STREAM} })`),
  "console, Node stream": `consoleFactory({ destination: ${NODE_STREAM} })`,
});
/** One of each way in which a flush waits. */
const MAIN_WAYS = TO_FILE.filter(([name]) => /asynchronous|, worker$|, File$|^console/.test(name));
const OUTPUTS = sampleOrAll(MAIN_WAYS, TO_FILE);

const program = (file, factory, body) => `
  const file = ${JSON.stringify(file)};
  const factory = ${factory};
  const log = Loggers.forName("a", factory);
  const logMany = (count) => { for (let i = 0; i < count; i++) log.info("Early [level={}]", "gold"); };
  ${body}`;
const countEarly = (file) => linesOf(file).filter((line) => line.includes("Early")).length;

describe.concurrent.each(OUTPUTS)("%s", (_name, factory) => {
  test.for(shortOrLong([2000], [1, 10_000]))(
    "flush then exit keeps %i lines, twice over",
    async (count, context) => {
      const file = scratchFile(context);
      const body = `logMany(${count}); await factory.flush();
      logMany(${count}); await Promise.all(Array.from({ length: 20 }, () => factory.flush()));
      process.exit();`;
      expect(await run(program(file, factory, body))).toEqual({ code: 0, stdout: "", stderr: "" });
      expect(countEarly(file)).toBe(2 * count);
    },
  );

  test("flush ends while logging goes on", async (context) => {
    const file = scratchFile(context);
    const body = `logMany(2000);
      setInterval(() => log.info("Late"), 1);
      await factory.flush(); process.exit();`;
    expect(await run(program(file, factory, body))).toEqual({ code: 0, stdout: "", stderr: "" });
    expect(countEarly(file)).toBe(2000);
  });
});

test.for([100_000, 2000])("winston's File loses nothing at maxsize %i", async (size, context) => {
  const file = scratchFile(context);
  const factory = onWinston(`File({ filename: file, maxsize: ${size} })`);
  const body = "logMany(10_000); await factory.flush(); process.exit();";
  expect(await run(program(file, factory, body))).toEqual({ code: 0, stdout: "", stderr: "" });
  const counts = readdirSync(dirname(file)).map((name) => countEarly(join(dirname(file), name)));
  expect(counts.length).toBeGreaterThan(1);
  expect(counts.reduce((sum, count) => sum + count)).toBe(10_000);
});

const TRY_FLUSH = `logMany(100);
  await factory.flush().then(() => console.error("flushed"), (e) => console.error("rejected:", e.message));`;

describe.concurrent("a stuck output makes flush reject", () => {
  const STUCK = "new Writable({ write() {} })";
  test.for([
    onPino(STUCK),
    onPino("{}, { write() {}, flush() {} }"),
    onWinston(`Stream({ stream: ${STUCK} })`),
    "winstonFactory(winston.createLogger({ transports: new winston.Transport({ log() {} }) }))",
    `consoleFactory({ destination: ${STUCK} })`,
  ])("%s", async (factory) => {
    const { code, stderr } = await run(program("", factory, TRY_FLUSH));
    expect([code, stderr]).toEqual([0, expect.stringMatching(/^rejected: .*stuck/)]);
  });

  test("pino's asynchronous destination on a pipe that nobody reads", async () => {
    const body = `logMany(${sampleOrAll(10_000, 50_000)}); ${TRY_FLUSH} process.kill(process.pid, "SIGKILL");`;
    const child = start(program("", onPino("pino.destination({ sync: false })"), body));
    const stderr = await child.stderr.setEncoding("utf8").toArray();
    child.stdout.destroy();
    expect(stderr.join("")).toMatch(/^rejected: .*stuck/);
  });
});

describe.concurrent("a failed output is reported, and flush rejects", () => {
  test.runIf(existsSync("/dev/full")).for(OUTPUTS)("a full disk: %s", async ([name, factory]) => {
    const { code, stderr } = await run(program("/dev/full", factory, TRY_FLUSH));
    expect(code).toBe(0);
    if (name.includes("worker")) {
      // A worker may answer a flush before it learns that its write has failed.
      expect(stderr).toMatch(/logging failed: .*(ENOSPC|last records)/);
    } else {
      expect(stderr).toMatch(/logging failed: .*ENOSPC/);
      expect(stderr).toMatch(/rejected: .*ENOSPC/);
    }
  });

  test.for(["pinoFactory()", "prettyFactory()", onWinston("Console()")])(
    "a closed pipe: %s",
    async (factory) => {
      const child = start(program("", factory, TRY_FLUSH));
      child.stdout.destroy();
      const { code, stderr } = await finish(child);
      expect([code, stderr]).toEqual([0, expect.stringMatching(/failed: .*EPIPE.*\nrejected: /s)]);
    },
  );
});

test.concurrent.for([
  ["by itself", ""],
  ["at once", "process.exit()"],
  ["after a flush", "await factory.flush().catch(() => {}); process.exit()"],
  [
    "before the news arrives",
    `await factory.flush().catch(() => {});
     for (const end = Date.now() + 1000; Date.now() < end; );
     process.exit()`,
  ],
])("a pino worker's late failure is reported when the process ends %s", async ([, ending]) => {
  const target = join(ROOT, "test/support/failing-transport.cjs");
  const factory = onPino("pino.transport({ target: file, options: { afterMs: 300 } })");
  const { code, stderr } = await run(program(target, factory, `logMany(1); ${ending}`));
  expect([code, stderr]).toEqual([0, expect.stringMatching(/failed: .*(last records|late)/)]);
});

test("a file that winston cannot open is reported without a flush", async (context) => {
  const factory = onWinston('File({ filename: file, options: { flags: "r+" } })');
  const { code, stderr } = await run(program(scratchFile(context), factory, "logMany(1)"));
  expect([code, stderr]).toEqual([0, expect.stringContaining("logging failed: Error: ENOENT")]);
});

test("a record that pino drops at maxLength is reported", async (context) => {
  const factory = onPino("pino.destination({ dest: file, sync: true, maxLength: 10 })");
  const { stderr } = await run(program(scratchFile(context), factory, "logMany(1)"));
  expect(stderr).toMatch(/maxLength.*\n.*Early/);
});

test("and the user's error listener hears nothing of it", async (context) => {
  const destination = 'pino.destination({ dest: file, maxLength: 10 }).on("error", console.log)';
  const { stdout, stderr } = await run(
    program(scratchFile(context), onPino(destination), "logMany(1)"),
  );
  expect([stdout, stderr]).toEqual(["", expect.stringContaining("maxLength")]);
});

describe.concurrent("flush waits for earlier records only, on an output that never catches up", () => {
  const SLOW = `(objectMode) => new Writable({ objectMode, write(line, _, done) {
    setTimeout(() => { written += String(line.message ?? line).includes("Early"); done(); }, 20); } })`;
  test.for([
    "consoleFactory({ destination: slow(false) })",
    "consoleFactory({ destination: slow(true) })",
    onPino("slow(false)"),
    onWinston("Stream({ stream: slow(false) })"),
    `winstonFactory(winston.createLogger({ transports: Object.assign(new winston.Transport({
      log: ((to) => (info, done) => to.write(info, done))(slow(true)) }), { _writev: null }) }))`,
  ])("%s", async (factory) => {
    // The long form takes more than the five seconds after which a stuck output is given up.
    const count = shortOrLong(20, 280);
    const body = `logMany(${count}); setInterval(() => log.info("Late"), 5);
      await factory.flush(); console.log(written); process.exit();`;
    const source = `let written = 0; const slow = ${SLOW}; ${program("", factory, body)}`;
    expect(await run(source)).toMatchObject({ code: 0, stdout: `${count}\n` });
  });

  test.for([
    ["a slow worker", join(ROOT, "test/support/slow-transport.cjs"), 1, 10],
    ["a worker under a flood", "pino/file", sampleOrAll(50, 500), 1],
  ])("%s, which then gets the later ones", async ([, target, burst, everyMs], context) => {
    const file = scratchFile(context);
    const options = `{ target: ${JSON.stringify(target)}, options: { destination: file } }`;
    const body = `logMany(200); let late = 0;
      const timer = setInterval(() => { for (let i = 0; i < ${burst}; i++) log.info("Late {}", late++); }, ${everyMs});
      await factory.flush();
      const early = (await import("node:fs")).readFileSync(file, "utf8").match(/Early/g).length;
      clearInterval(timer); await factory.flush();
      console.log(JSON.stringify([early, late])); process.exit();`;
    const { stdout } = await run(program(file, onPino(`pino.transport(${options})`), body));
    const [early, late] = JSON.parse(stdout);
    expect([early, linesOf(file).length]).toEqual([200, 200 + late]);
  });

  test("an exit in the middle of a worker's flush keeps the later lines", async (context) => {
    const file = scratchFile(context);
    const body = `await factory.flush(); factory.flush(); await new Promise(setImmediate);
      logMany(5); process.exit();`;
    await run(program(file, onPino(`pino.transport(${FILE_TARGET})`), body));
    expect(countEarly(file)).toBe(5);
  });
});

test.concurrent.for([
  ["pino/file", true],
  [join(ROOT, "test/support/quiet-transport.cjs"), false],
])("the heap of a worker with %s is searched: %s", async ([target, isSearched], context) => {
  const options = `{ target: ${JSON.stringify(target)}, options: { destination: file } }`;
  const body = `const { prototype } = (await import("node:inspector")).Session, { post } = prototype;
    prototype.post = function (...args) { console.log(JSON.stringify(args)); return post.apply(this, args); };
    logMany(1); await factory.flush();`;
  const { stdout } = await run(
    program(scratchFile(context), onPino(`pino.transport(${options})`), body),
  );
  expect(stdout.includes("queryObjects")).toBe(isSearched);
});
