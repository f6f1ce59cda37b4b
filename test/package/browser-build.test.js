// The files that the `browser` field swaps in. test/runtimes/chromium.js runs them in real Chromium.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { build, buildSync } from "esbuild";
import pino from "pino";
import browserPino from "pino/browser.js";
import oldPino from "pino-8.0";
import oldBrowserPino from "pino-8.21/browser.js";
import { describe, expect, test } from "vitest";
import { read } from "../support/manual.js";
import { opaque, publicOnly } from "../support/pino-wrappings.js";
import { finish, ROOT } from "../support/processes.js";
import { needsBuild } from "../support/unit-mode.js";

const { browser, exports } = JSON.parse(read("package.json"));

function bundle(contents, options) {
  const stdin = { contents, resolveDir: ROOT };
  const settings = { stdin, bundle: true, minify: true, write: false, external: ["node:*"] };
  return buildSync({ ...settings, ...options }).outputFiles[0].text;
}

test.for(["import", "require"])("by %s, a bundle has what its platform needs", async (how) => {
  const contents = Object.keys(exports)
    .map((path) => `${how}("${path.replace(".", "ignite-logging")}").then?.(console.log);`)
    .join("");
  async function filesFor(platform) {
    const external = ["node:*", "pino", "pino-pretty", "winston"];
    const options = { absWorkingDir: ROOT, bundle: true, write: false, metafile: true, external };
    const stdin = { contents, resolveDir: ROOT };
    const { metafile } = await build({ ...options, stdin, platform, logLevel: "error" });
    return Object.keys(metafile.inputs).filter((file) => /core|node-pino/.test(file));
  }
  const ending = how === "import" ? "js" : "cjs";
  expect(await filesFor("node")).toEqual([`dist/core.${ending}`, `dist/node-pino.${ending}`]);
  expect(await filesFor("browser")).toEqual([
    `dist/core.browser.${ending}`,
    `dist/node-pino.browser.${ending}`,
  ]);
});

test("the browser's core has every name that another file takes from the core", () => {
  needsBuild();
  const require = createRequire(ROOT);
  const others = Object.values(exports).flatMap((entry) => entry.require?.default ?? []);
  const files = [
    ...others,
    ...["kit", "pino-adapter", "winston-adapter"].map((name) => `dist/${name}.cjs`),
  ];
  const taken = files.flatMap((file) => read(file).match(/(?<=core_cjs\.)\w+/g) ?? []);
  expect(taken.length).toBeGreaterThan(100);
  const core = require(browser["./dist/core.cjs"]);
  expect(taken.filter((name) => !(name in core))).toEqual([]);
});

test("a client library's bundle has no pipe, no shared memory and no worker of pino's", () => {
  const source = 'export { Loggers } from "ignite-logging"; export * from "ignite-logging/any";';
  for (const nodeOnly of [/setBlocking/, /waitAsync/, /NodeWorker/]) {
    expect(bundle(source, { format: "esm", platform: "node" })).toMatch(nodeOnly);
    expect(bundle(source, { format: "esm" })).not.toMatch(nodeOnly);
  }
});

test("on Node it keeps to the standard streams, and shares the default with other copies", async () => {
  const library = bundle(
    `import { consoleFactory, Loggers } from "ignite-logging";
    export const say = (text) => Loggers.forName("library").info(text);
    export const print = () => Loggers.forName("library", consoleFactory({ destination: "stdout" })).error("Out");`,
    { globalName: "library" },
  );
  const input = `${library}
    library.say("Alone");
    library.print();
    require("ignite-logging/setup").setUpLogging();
    require("ignite-logging/context").LogContext.shared.run({ id: 7 }, () => library.say("Shared"));
    process.exit();`;
  const child = spawn(process.execPath, { cwd: ROOT });
  child.stdin.end(input);
  const { stdout, stderr } = await finish(child);
  expect(stderr).toMatch(/^\S+ \[INFO\]\[library\] Alone\n$/);
  expect(stdout).toMatch(/^\S+ \[ERROR\]\[library\] Out\n\{.*"id":7,"msg":"Shared"\}\n$/);
});

let bundled;
function libraryCode() {
  bundled ??= bundle(
    `export { Loggers, withLevels, withRedaction } from "ignite-logging";
  export { factoryFor } from "ignite-logging/any";`,
    { globalName: "logging" },
  );
  return bundled;
}

describe.for([
  ["8.0", oldPino],
  ["10", pino],
])("meeting Node's pino %s", ([, create]) => {
  const SECRET = "maple7x";

  /** The lines that a library's calls leave. */
  function linesOf(options, act, wrap = (logger) => logger) {
    const lines = [];
    const logger = create({ base: null, ...options }, { write: (line) => lines.push(line) });
    const { Loggers, factoryFor, withRedaction } = new Function(
      `${libraryCode()}; return logging`,
    )();
    const factory = withRedaction(factoryFor(wrap(logger)), ["own"]);
    act(Loggers.forName("library", factory), logger);
    return lines;
  }

  class User {
    name = "harmless";
    hash = SECRET;
  }
  const failure = (options) =>
    Object.assign(new Error("harmless", options), { config: { data: SECRET } });
  const both = { pin: SECRET, zone: "harmless" };

  const WAYS = {
    "a placeholder": (log) => log.info("Paid [pin={}, zone={}]", SECRET, "harmless"),
    "an object at a placeholder": (log) => log.info("Paid {} [card={}]", both, both),
    "a field": (log) => log.info("Paid", { ...both, card: both }),
    "a name that is given twice": (log) => log.with(both).info("Paid [pin={}]", SECRET, both),
    "a serializer's argument": (log) => log.info("Seen [user={}]", new User()),
    "a key that the library hides": (log) => log.info("Paid", { own: SECRET, zone: "harmless" }),
    "an error": (log) => log.error("Failed", failure()),
    "a cause": (log) => log.error("Failed", new Error("outer", { cause: failure() })),
    "a member": (log) => log.error("Failed", new AggregateError([failure()], "outer")),
  };
  const RULES = {
    redact: ["pin", "card.pin", "err.config"],
    serializers: { user: (user) => (user instanceof User ? user.name : user) },
  };
  const WRAPPERS = {
    bare: (logger) => logger,
    "as a child": (logger) => logger.child({ part: 1 }),
    "behind a proxy that lists nothing": opaque,
    "with only its public members": publicOnly,
  };

  describe.for(Object.keys(WRAPPERS))("%s", (wrapper) => {
    test.for(Object.keys(WAYS))("it hides what pino would in %s", (way) => {
      const lines = linesOf(RULES, WAYS[way], WRAPPERS[wrapper]);
      expect(lines).toEqual([expect.stringContaining("harmless")]);
      expect(lines[0]).not.toContain(SECRET);
    });
  });

  test("it writes the whole record, and follows the level", () => {
    const lines = linesOf({ timestamp: false }, (log, logger) => {
      log.debug("Off");
      logger.level = "debug";
      log.debug("Paid 5%s [n={}]", 1);
    });
    expect(lines.map((line) => JSON.parse(line))).toEqual([
      { level: 20, logger: "library", n: 1, msg: "Paid 5%s [n=1]" },
    ]);
  });
});

test("a level that Node's pino has closed gets a notice, and a flush reaches its output", async () => {
  const [notices, calls] = [[], []];
  const scope = { console: { error: (line) => notices.push(line) }, setTimeout, clearTimeout };
  const { Loggers, factoryFor, withLevels } = runInNewContext(`${libraryCode()}; logging`, scope);
  const output = {
    write: () => calls.push("write"),
    flush: (done) => done(void calls.push("flush")),
  };
  const factory = withLevels(factoryFor(pino({}, output)), "debug");
  Loggers.forName("library", factory).debug("Closed");
  Loggers.forName("library", factory).info("Open");
  await factory.flush();
  expect(calls).toEqual(["write", "flush"]);
  expect(notices).toEqual([expect.stringContaining("called through its level methods")]);
});

test.for([
  ["8.21", oldBrowserPino],
  ["10", browserPino],
])("the browser build of pino %s gets the whole record", ([, create]) => {
  const { Loggers, factoryFor } = new Function(`${libraryCode()}; return logging`)();
  const entries = [];
  const logger = create({ browser: { write: (entry) => entries.push(entry) } }).child({ part: 1 });
  Loggers.forName("page", factoryFor(logger)).warn("Slow [ms={}]", 5, new RangeError("late"));
  expect(entries).toMatchObject([
    { level: 40, part: 1, logger: "page", ms: 5, msg: "Slow [ms=5]", err: { message: "late" } },
  ]);
});
