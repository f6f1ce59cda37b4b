// What a guest is: each host runs with and without a library, and nothing of it may differ.
import { closeSync, existsSync, openSync } from "node:fs";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { finish, linesOf, ROOT, run, scratchFile, start } from "../../support/processes.js";

const onWinston = (transport) =>
  `winston.createLogger({ transports: new winston.transports.${transport} })`;
const NODE_STREAM = 'fs.createWriteStream("", { fd: 1 })';

/** Each writes to the descriptor 1. */
const HOSTS = Object.entries({
  "pino with a destination":
    "pino({ base: null, timestamp: false }, pino.destination({ sync: true }))",
  "pino with a stream": `pino({ base: null, timestamp: false }, ${NODE_STREAM})`,
  "pino with a transport":
    'pino({ base: null, timestamp: false }, pino.transport({ target: "pino/file" }))',
  "winston with Console": onWinston("Console()"),
  "winston with Stream": onWinston(`Stream({ stream: ${NODE_STREAM} })`),
  "winston with File": onWinston(`File({ filename: "host.log",
    options: { fs: { ...fs, open: (_path, _flags, _mode, done) => done(null, 1) } } })`),
});

/** The host says at once how its streams are, and then writes as if there were no library. */
const hostProgram = (logger, library, ending = "") => `
  import { once } from "node:events";
  import fs from "node:fs";
  import { factoryFor } from "ignite-logging/any";
  const logger = ${logger};
  const streams = () => [
    process, process.stdout, process.stderr, logger, logger[pino.symbols.streamSym],
    ...(logger.transports ?? []).flatMap((each) => [each, each._stream, each._dest]),
  ].filter(Boolean);
  const describe = (stream) => [
    stream.getMaxListeners(),
    stream.eventNames().map((event) => String(event) + stream.listenerCount(event)).sort(),
    Object.keys(stream).filter((key) => typeof Object.getOwnPropertyDescriptor(stream, key).value === "function")
      .map((key) => key + String(stream[key]).length),
  ];
  const tell = (what) => fs.writeSync(2, "host: " + what + "\\n");
  process.on("uncaughtExceptionMonitor", (error) => tell("crashed with " + error.code));
  for (const stream of streams()) {
    if (stream._opening) await once(stream, "open");
    if (stream.ready === false) await once(stream, "ready");
  }
  ${library};
  tell(JSON.stringify(streams().map(describe)));
  try {
    logger.info("The host's line");
  } catch (error) {
    tell("caught " + error.code);
  }
  ${ending}`;

const LIBRARY = 'const factory = factoryFor(logger); Loggers.forName("lib", factory).debug("Off")';
/** Long enough for a worker to learn of its failure, which an exit at once would race. */
const WAIT = "setTimeout(() => {}, 1000)";

const OUTPUTS = {
  healthy: (source) => run(source),
  "on a full disk"(source) {
    const full = openSync("/dev/full", "w");
    const child = start(source, { stdio: ["ignore", full, "pipe"] });
    closeSync(full);
    return finish(child);
  },
  "on a closed pipe"(source) {
    const child = start(source);
    child.stdout.destroy();
    return finish(child);
  },
};
if (!existsSync("/dev/full")) delete OUTPUTS["on a full disk"];

describe.concurrent.each(HOSTS)("%s", (name, logger) => {
  test.for(Object.entries(OUTPUTS))("%s", async ([state, runIt]) => {
    const ending = name.includes("transport") && state !== "healthy" ? WAIT : "";
    const [alone, beside] = await Promise.all(
      ["", LIBRARY].map(async (library) => {
        const { code, stdout, stderr } = await runIt(hostProgram(logger, library, ending));
        // A crash's own text has the line numbers of the program.
        return { code, stdout, told: stderr.match(/^(host|ignite-logging|\(node).*/gm) };
      }),
    );
    expect(alone.told[0]).toMatch(/^host: \[\[/);
    if (state === "healthy") expect(alone.stdout).toContain("The host's line");
    expect(beside).toEqual(alone);
  });

  test("a flush writes the library's lines, and undoes what it needed", async () => {
    const library = `const described = () => JSON.stringify(streams().map(describe));
      logger.info("First"); await factoryFor(logger).flush();
      const before = described();
      ${LIBRARY};
      for (let n = 0; n < 500; n++) Loggers.forName("lib", factory).info("Line");
      await Promise.all(Array.from({ length: 20 }, factory.flush));
      tell(described() === before); process.exit()`;
    const { stdout, stderr } = await run(hostProgram(logger, library));
    expect([stdout.match(/"Line"/g).length, stderr]).toEqual([500, "host: true\n"]);
  });
});

const GUEST = 'import { factoryFor } from "ignite-logging/any";';

describe.concurrent("a host", () => {
  test.for(["factoryFor", "winstonFactory"])(
    "whose file cannot be opened ends, under %s",
    async (factory) => {
      const { code, stdout } = await run(`${GUEST}
        const file = new winston.transports.File({ filename: "package.json/host.log" });
        const logger = winston.createLogger({ transports: file }).on("error", () => console.log("handled"));
        ${factory}(logger);`);
      expect([code, stdout]).toEqual([0, "handled\n"]);
    },
  );

  test("with a dozen copies of the package gets no warning and no advice", async (context) => {
    const bundle = scratchFile(context, "library.mjs");
    const contents = `import { Loggers } from "ignite-logging"; ${GUEST}
      export default (logger) => Loggers.forName("lib", factoryFor(logger)).debug("Off");`;
    buildSync({
      stdin: { contents, resolveDir: ROOT },
      bundle: true,
      format: "esm",
      outfile: bundle,
    });
    const { stderr, code } = await run(`
      const logger = winston.createLogger({ level: "http", transports: new winston.transports.Console() });
      const url = (await import("node:url")).pathToFileURL(${JSON.stringify(bundle)});
      for (let copy = 0; copy < 12; copy++) (await import(url + "?" + copy)).default(logger);`);
    expect([code, stderr]).toEqual([0, ""]);
  });

  test("loses no line when its transport is flushed through several factories", async (context) => {
    const file = scratchFile(context);
    const { code, stderr } = await run(`${GUEST}
      const other = (await import("node:module")).createRequire(process.cwd() + "/")("ignite-logging/any");
      const logger = pino(pino.transport({ target: "pino/file", options: { destination: ${JSON.stringify(file)} } }));
      const factories = [pinoFactory(logger), factoryFor(logger), other.factoryFor(logger)];
      for (const factory of factories) Loggers.forName("a", factory).info("Early");
      await Promise.all(factories.map((factory) => factory.flush()));
      logger.info("Late");`);
    expect([code, stderr, linesOf(file).length]).toEqual([0, "", 4]);
  });

  test("hears of a library's record that a dead stream could not take", async () => {
    const { stderr } = await run(`${GUEST}
      const stream = new Writable().destroy();
      Loggers.forName("lib", factoryFor(pino(stream))).info("Lost");`);
    expect(stderr).toMatch(/logging failed: .*closed\n.*\[lib\] Lost/);
  });

  test("that gives no logger has a library's secret hidden all the same", async () => {
    const { stderr } = await run(`${GUEST}
      const factory = withRedaction(factoryFor(Loggers.forName("lib")), ["pin"]);
      Loggers.forName("lib", factory).info("Login [pin={}]", "1234");`);
    expect(stderr).toMatch(/\[lib\] Login \[pin=\[Redacted\]\]\n$/);
  });
});

describe.concurrent("as the output of setUpLogging, it is the application's own", () => {
  const setUp = (output) => `${GUEST} import { setUpLogging } from "ignite-logging/setup";
    setUpLogging({ output: ${output}, crashes: true });`;

  test.for(["factoryFor(logger)", 'withRedaction(factoryFor(logger), ["pin"])'])(
    "%s is guarded",
    async (output) => {
      const source = `const logger = ${onWinston("Console()")}; ${setUp(output)}
        Loggers.forName("a").info("Lost");`;
      const { code, stderr } = await OUTPUTS["on a closed pipe"](source);
      expect([code, stderr]).toEqual([0, expect.stringMatching(/logging failed: .*EPIPE/)]);
    },
  );

  test.for([
    ["bunyan", '.createLogger({ name: "app", streams: [{ path }] })'],
    [
      "log4js",
      `.configure({ appenders: { out: { type: "file", filename: path } },
        categories: { default: { appenders: ["out"], level: "info" } } }).getLogger()`,
    ],
  ])(
    "a crash that %s may not have written goes to standard error",
    async ([name, rest], context) => {
      const { code, stderr } = await run(`const path = ${JSON.stringify(scratchFile(context))};
      ${setUp(`factoryFor((await import("${name}")).default${rest})`)}
      throw new Error("Boom, with token=" + "abc");`);
      expect([code, stderr]).toEqual([
        1,
        expect.stringMatching(
          /cannot confirm.*\n.*exiting\n +Error: Boom, with token=\[Redacted\]/,
        ),
      ]);
    },
  );
});

test.concurrent.for([
  "factoryFor(logger)",
  'combineFactories(withLevels(withRedaction(factoryFor(logger), ["pin"])))',
])("as the default factory, %s is guarded", async (factory) => {
  const { code, stderr } = await OUTPUTS["on a closed pipe"](`${GUEST}
    import { combineFactories } from "ignite-logging";
    const logger = ${onWinston(`Stream({ stream: (await import("node:fs")).createWriteStream("", { fd: 1 }) })`)};
    Loggers.setDefaultFactory(${factory});
    Loggers.forName("a").info("Lost");`);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/logging failed: .*EPIPE/)]);
});
