import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { pinoFactory } from "ignite-logging/pino";
import pino from "pino";
import pino7 from "pino-7";
import { describe, expect, test, vi } from "vitest";
import { linesOf, ROOT, run, scratchFile } from "../../support/processes.js";

/** A copy of the installed pino, with one replacement in each of its files that has the text. */
function changedPino(context, from, to) {
  const folder = scratchFile(context, "pino");
  const filter = (path) => !/pino.(test|docs|benchmarks)/.test(path);
  cpSync(join(ROOT, "node_modules/pino"), folder, { recursive: true, filter });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "../node_modules"), "junction");
  const files = [
    "package.json",
    "lib/meta.js",
    "lib/tools.js",
    "lib/symbols.js",
    "lib/redaction.js",
  ];
  const changed = files
    .map((name) => join(folder, name))
    .filter(existsSync)
    .filter((file) => {
      const source = readFileSync(file, "utf8");
      writeFileSync(file, source.replace(from, to));
      return source.replace(from, to) !== source;
    });
  expect(changed).not.toEqual([]);
  return pathToFileURL(join(folder, "pino.js"));
}

async function logThenKill(context, from, to, sync) {
  const file = scratchFile(context);
  const { stderr } = await run(`
    const { default: create } = await import(${JSON.stringify(changedPino(context, from, to))});
    const destination = create.destination({ dest: ${JSON.stringify(file)}, sync: ${sync} });
    const factory = pinoFactory(create({ redact: ["*.pin"] }, destination));
    for (let i = 0; i < 2000; i++) Loggers.forName("a", factory).info("card={}", { pin: "s3cret" });
    await factory.flush();
    process.kill(process.pid, "SIGKILL");`);
  const lines = linesOf(file);
  expect(lines).toHaveLength(2000);
  expect(lines[0]).not.toContain("s3cret");
  return { stderr, entry: JSON.parse(lines[0]) };
}

describe.concurrent("a changed copy of pino", () => {
  test("passes with another version number, and gets the full flush", async (context) => {
    const { stderr } = await logThenKill(context, pino.version, "10.5.0", false);
    expect(stderr).toBe("");
  });

  test.for([
    ["another line", "data = data + chindings", `data = data + ',"v":2' + chindings`, { v: 2 }],
    ["a renamed symbol", "'pino.chindings'", "'pino.bound'", {}],
    ["another place for wildcards", "Symbol('pino.wildcardFirst')", "'*'", {}],
  ])("fails with %s, and gets the fallback", async ([, from, to, expected], context) => {
    const { stderr, entry } = await logThenKill(context, from, to, true);
    expect(stderr).toMatch(/^ignite-logging: pino .* public methods alone[^\n]*\n$/);
    expect(entry).toMatchObject({ logger: "a", card: { pin: "[Redacted]" }, ...expected });
  });
});

test("no output, hook or tracer of the user's sees the trial", (context) => {
  const seen = vi.fn((value) => value ?? {});
  const options = {
    ...{ mixin: seen, onChild: seen, hooks: { logMethod: seen, streamWrite: seen } },
    ...{ formatters: { log: seen, bindings: seen }, serializers: { a: seen, err: seen } },
    redact: { paths: ["*"], censor: seen },
  };
  const logger = pino(options, { write: seen }).on("level-change", seen);
  subscribe("tracing:pino_asJson:end", seen);
  context.onTestFinished(() => unsubscribe("tracing:pino_asJson:end", seen));
  const notices = vi.spyOn(console, "error");
  seen.mockClear();
  pinoFactory(logger);
  expect([seen.mock.calls, notices.mock.calls]).toEqual([[], []]);
});

test("pino 7 is refused, naming the version that is needed", () => {
  expect(() => pinoFactory(pino7())).toThrow(/pino 8 or later, got "7\./);
});

test("New Relic's agent sees every record, and no trial", async (context) => {
  // It rewrites asJson as pino loads, so that the function still passes for pino's own.
  const traced = `const channel = require("node:diagnostics_channel").tracingChannel("orchestrion:pino:nr_asJson");
    function asJson (...args) {
      const call = () => untracedAsJson.apply(this, args);
      return channel.end.hasSubscribers ? channel.traceSync(call, {}) : call();
    }
    function untracedAsJson (`;
  const { stdout } = await run(`import { subscribe } from "node:diagnostics_channel";
    const { default: create } = await import(${JSON.stringify(changedPino(context, "function asJson (", traced))});
    subscribe("tracing:orchestrion:pino:nr_asJson:end", ({ result }) => console.log(JSON.parse(result).msg));
    const log = Loggers.forName("a", pinoFactory(create({}, { write() {} })));
    log.info("One");
    log.info("Two [n={}]", 2);`);
  expect(stdout).toBe("One\nTwo [n=2]\n");
});
