// Under Vitest, whose source maps these lines pass through, and in real processes.
import { spawn } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import { buildSync } from "esbuild";
import { Loggers, withRedaction } from "ignite-logging";
import { factoryFor } from "ignite-logging/any";
import { asConsole, asNestLogger, asPinoLogger } from "ignite-logging/bridges";
import { LogContext } from "ignite-logging/context";
import { logFetchRequests } from "ignite-logging/http";
import { devLayout } from "ignite-logging/layouts";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { describe, expect, test, vi } from "vitest";
import { ALL_BACKENDS, sink } from "../support/backends.js";
import { read } from "../support/manual.js";
import { onPino } from "../support/pino.js";
import { finish, ROOT, run, scratchFile } from "../support/processes.js";

const FILE = "test/setup/caller.test.js";
const LOG = Loggers.forName("a");

/** The place of the line in this file that ends in `// name`. */
const placeOf = (name) =>
  `${FILE}:${
    read(FILE)
      .split("\n")
      .findIndex((line) => line.endsWith(`// ${name}`)) + 1
  }`;

function callersWith(options, act) {
  const output = new MemoryLoggerFactory();
  setUpLogging({ output, caller: true, ...options });
  act();
  return output.records.map(({ fields }) => fields.caller);
}

const library = () => Loggers.forName("lib", withRedaction(factoryFor(LOG), ["pin"]));
const through = (logger) => Loggers.forName("lib", factoryFor(logger));

test.for(
  Object.entries({
    info: () => LOG.info("Hi [n={}]", 1), // info
    tagged: () => LOG.info`Hi ${1}`, // tagged
    fatal: () => LOG.fatal("Hi"), // fatal
    log: () => LOG.log("loud", "Hi"), // log
    with: () => LOG.with({ a: 1 }).warn("Hi"), // with
    throttled: () => Loggers.toThrottledLogger(LOG).info("Hi"), // throttled
    library: () => library().info("Hi"), // library
    console: () => asConsole(LOG).log("Hi %s", 1), // console
    pino: () => asPinoLogger(LOG).child({}).info({ a: 1 }, "Hi"), // pino
    nest: () => asNestLogger().log("Hi", "App"), // nest
    overConsole: () => through(asConsole(LOG)).info("Hi"), // overConsole
    overPino: () => through(asPinoLogger(LOG)).info("Hi"), // overPino
    overNest: () => through(asNestLogger()).info("Hi"), // overNest
    overTwo: () => asConsole(through(asConsole(LOG))).log("Hi"), // overTwo
    "GET /x (v2)": () => LOG.info("Hi"), // GET /x (v2)
    "a (b (c)) (/d)": () => LOG.info("Hi"), // a (b (c)) (/d)
  }),
)("%s has the line that called it", ([name, act]) => {
  expect(callersWith({}, act)).toEqual([placeOf(name)]);
});

test("a call inside another has its own, and so has a held record", () => {
  const inner = () => `${LOG.info("Inner")}`; // inner
  const act = () => {
    LOG.debug(inner); // held
    LOG.error("Failed"); // failed
  };
  const callers = callersWith({ levels: "info", backlog: true }, () =>
    LogContext.shared.run({}, act),
  );
  expect(callers).toEqual(["inner", "held", "failed"].map(placeOf));
});

test("a bridge that a supplier calls has its own, and so has a logger that a backend calls", () => {
  const supplier = () => `${asConsole(LOG).log("Inner")}`; // supplier
  const backend = { isEnabled: () => true, log: () => LOG.warn("Full") }; // backend
  const act = () => Loggers.forName("b", () => backend).info(supplier);
  expect(callersWith({}, act)).toEqual(["supplier", "backend"].map(placeOf));
});

test.for(["/my app (1)/a.js", "/a (b/c.js", "/a) b/c.js"])("the path %s is whole", (filename) => {
  const named = runInThisContext('(log) => ({ named() { log.info("Hi"); } }).named()', {
    filename,
  });
  expect(callersWith({}, () => named(LOG))).toEqual([`${filename}:1`]);
});

test("there is none for the package's own records, for the runtime's calls, or when it is off", async () => {
  const handler = logFetchRequests(() => new Response());
  expect(callersWith({}, () => handler(new Request("http://a.test/")))).toEqual([undefined]);
  expect(callersWith({}, () => ["Hi"].forEach(LOG.info))).toEqual([undefined]);
  expect(callersWith({ caller: false }, () => LOG.info("Hi"))).toEqual([undefined]);
  const { stdout } = await run(`import { setUpLogging } from "ignite-logging/setup";
    setUpLogging({ caller: true, crashes: true }); throw new Error("Boom");`);
  expect(Object.keys(JSON.parse(stdout)).join()).toBe("level,time,logger,fatal,err,msg");
  expect(() => setUpLogging({ caller: 1 })).toThrow(/caller as a boolean/);
});

test("no stack is taken at a level that is off, and the limit on stacks is left as it was", () => {
  const capture = vi.spyOn(Error, "captureStackTrace");
  const { stackTraceLimit } = Error;
  callersWith({ levels: "info" }, () => [LOG.debug("Off"), LOG.info("On")]);
  expect([capture.mock.calls.length, Error.stackTraceLimit]).toEqual([1, stackTraceLimit]);
});

describe("it is written", () => {
  const write = () => LOG.info("Hi"); // written

  test.for(ALL_BACKENDS)("on %s", ([, make]) => {
    const { factory, lines } = make();
    setUpLogging({ output: factory, caller: true });
    write();
    expect(lines).toEqual([expect.stringContaining(placeOf("written"))]);
    expect(lines[0]).not.toContain("caller_");
  });

  test.for(["portable", "google", "lambda", "ecs", "datadog"])("as %s", (format) => {
    const { stream, entries } = sink();
    setUpLogging({ format, destination: stream, caller: true });
    write();
    expect(entries()).toMatchObject([{ caller: placeOf("written") }]);
  });

  const line = placeOf("written").split(":")[1];
  const SOURCE_LOCATION = "logging.googleapis.com/sourceLocation";

  test.for([
    [
      "ecs",
      { "log.origin.file.name": FILE, "log.origin.file.line": +line },
      "log.origin.file.name",
    ],
    ["google", { [SOURCE_LOCATION]: { file: FILE, line } }, SOURCE_LOCATION],
  ])("under the keys of %s too, unless the call has its own", ([format, place, key]) => {
    const { stream, entries } = sink();
    setUpLogging({ format, destination: stream, caller: true });
    write();
    LOG.info("Own", { [key]: "mine" });
    setUpLogging({ format, destination: stream });
    LOG.info("Rang", { caller: "ann:7" });
    const placeIn = (entry) =>
      Object.fromEntries(Object.entries(entry).filter(([name]) => /origin|source/.test(name)));
    expect(entries().map(placeIn)).toEqual([place, { [key]: "mine" }, {}]);
  });

  test("in dev, dimmed and bare", () => {
    const { stream, lines } = sink();
    setUpLogging({ format: devLayout({ colour: true }), destination: stream, caller: true });
    write();
    expect(lines[0]).toContain(`Hi  \x1b[2m${placeOf("written")}\x1b[0m\n`);
  });
});

test("a field named caller is renamed, and still hidden by that name", () => {
  const { factory, entries } = onPino({ serializers: { caller: (who) => who.id ?? who } });
  setUpLogging({ output: factory, caller: true });
  LOG.info("Rang", { caller: { id: 7, phone: "555" } }); // rang
  expect(entries()).toMatchObject([{ caller: placeOf("rang"), caller_: 7 }]);
});

describe.concurrent("in a process", () => {
  const SOURCE = `import { Loggers } from "ignite-logging";
    import { setUpLogging } from "ignite-logging/setup";
    setUpLogging({ caller: true });
    function place() {
      Loggers.forName("a").info("Placed");
    }
    place();
    Loggers.forName("a").info("At the top");`;

  async function callersIn(context, prepare) {
    const folder = scratchFile(context, "my app (1)");
    mkdirSync(join(folder, "node_modules"), { recursive: true });
    mkdirSync(join(folder, "src (é)"));
    symlinkSync(ROOT, join(folder, "node_modules/ignite-logging"), "junction");
    const entry = join(folder, "src (é)/orders.mjs");
    writeFileSync(entry, SOURCE);
    const { stdout } = await finish(
      spawn(process.execPath, prepare(entry, folder), { cwd: folder }),
    );
    return stdout.match(/.+/g).map((line) => JSON.parse(line).caller);
  }
  const PLACES = ["src (é)/orders.mjs:5", "src (é)/orders.mjs:8"];

  test("an ES module", async (context) => {
    expect(await callersIn(context, (entry) => [entry])).toEqual(PLACES);
  });

  test("a minified bundle with its source map", async (context) => {
    const callers = await callersIn(context, (entry, folder) => {
      const outfile = join(folder, "dist/app.cjs");
      const options = { bundle: true, minify: true, sourcemap: true, platform: "node" };
      buildSync({ entryPoints: [entry], outfile, ...options });
      return ["--enable-source-maps", outfile];
    });
    expect(callers).toEqual(PLACES);
  });

  test("a logger of the other build", async (context) => {
    const callers = await callersIn(context, (_entry, folder) => {
      const source = `import("ignite-logging/setup").then(({ setUpLogging }) => {
        setUpLogging({ caller: true });
        require("ignite-logging").Loggers.forName("a").info("Hi"); });`;
      writeFileSync(join(folder, "main.cjs"), source);
      return ["main.cjs"];
    });
    expect(callers).toEqual(["main.cjs:3"]);
  });
});
