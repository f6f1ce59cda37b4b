import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { build as viteBuild } from "vite";
import { expect, test } from "vitest";
import { projectOf, read } from "../support/manual.js";
import { finish, ROOT } from "../support/processes.js";

test("a minified browser bundle needs no Node module and no eval, and writes to console", async () => {
  const contents = `
    import { consoleFactory, Loggers } from "ignite-logging";
    import { ErrorGroup, IgniteError } from "ignite-logging/errors";
    Loggers.forName("page").info("Loaded [ms={}]", 5);
    const log = Loggers.forName("page", consoleFactory({ levels: "trace" }));
    log.trace("Detail");
    log.error(new IgniteError(new ErrorGroup("UI", 1).code(1), "Broken"));`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify: true,
    platform: "browser",
    write: false,
  });
  const calls = [];
  const console = new Proxy({}, { get: (_, method) => (line) => calls.push(`${method} ${line}`) });
  runInNewContext(
    outputFiles[0].text,
    { console, crypto },
    { contextCodeGeneration: { strings: false } },
  );
  expect(calls).toEqual([
    expect.stringMatching(/^info \S+ \[INFO\]\[page\] Loaded \[ms=5\]$/),
    expect.stringMatching(/^debug \S+ \[TRACE\]\[page\] Detail$/),
    expect.stringMatching(/^error .*Broken\n +IgniteError: Broken \[code=IGN-UI-0001, traceId=/),
  ]);
});

test("a bundle of Loggers alone has no layout and no redaction", async () => {
  const stdin = { contents: 'export { Loggers } from "ignite-logging";', resolveDir: ROOT };
  const options = { bundle: true, minify: true, format: "esm", write: false };
  const [{ text }] = (await build({ stdin, ...options })).outputFiles;
  expect(text).not.toMatch(/googleapis|stack_trace|Bearer/);
  expect(text).toContain("setDefaultFactory");
});

test("Vite builds a client that imports the context, and only a use throws", async (context) => {
  const { folder } = projectOf("README.md", context);
  const source = `import { LogContext } from "ignite-logging/context";
    report("loaded");
    try { LogContext.shared; } catch (error) { report(error.message); }`;
  writeFileSync(join(folder, "shared.js"), source);
  const rollupOptions = { input: join(folder, "shared.js"), output: { format: "iife" } };
  const settings = { root: folder, configFile: false, logLevel: "silent" };
  const { output } = await viteBuild({ ...settings, build: { write: false, rollupOptions } });
  const reports = [];
  runInNewContext(output[0].code, { report: (text) => reports.push(text) });
  expect(reports).toEqual(["loaded", expect.stringMatching(/node:async_hooks.*a browser lacks/)]);
});

test("every entry point loads, and logs, where asking for a Node module throws", async () => {
  const names = Object.keys(JSON.parse(read("package.json")).exports)
    .filter((path) => !path.endsWith(".json"))
    .map((path) => path.replace(".", "ignite-logging"));
  const source = `
    import { createRequire } from "node:module";
    process.getBuiltinModule = () => { throw new Error("Not supported"); };
    for (const load of [(name) => import(name), createRequire(process.cwd() + "/")]) {
      for (const name of ${JSON.stringify(names)}) await load(name);
      const { Loggers } = await load("ignite-logging");
      Loggers.forName("edge").info("Loaded");
      await Loggers.flush();
    }`;
  // Not through `run`, whose imports would come before the replacement.
  const args = ["--input-type=module", "-e", source];
  const { code, stderr } = await finish(spawn(process.execPath, args, { cwd: ROOT }));
  expect(stderr).toMatch(/^(\S+ \[INFO\]\[edge\] Loaded\n){2}$/);
  expect(code).toBe(0);
});

test("the ordinary build writes a batch where setImmediate throws, as on an edge runtime", async () => {
  const contents = `import { consoleFactory, Loggers } from "ignite-logging";
    Loggers.forName("edge", consoleFactory({ batch: true, destination: { write } })).info("Later");`;
  const options = { bundle: true, write: false, platform: "neutral", format: "iife" };
  const [{ text }] = (await build({ stdin: { contents, resolveDir: ROOT }, ...options }))
    .outputFiles;
  function refuse() {
    throw new Error("Not supported");
  }
  const edge = { process: { getBuiltinModule: refuse }, setImmediate: refuse, setTimeout, console };
  const line = await new Promise((write) => runInNewContext(text, { ...edge, write }));
  expect(line).toMatch(/\[edge\] Later\n$/);
});
