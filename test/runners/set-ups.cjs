// Run by Jest and by Vitest under jsdom, from runners.test.js.
const { createWriteStream, mkdtempSync, readFileSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { exports: entryPoints } = require("../../package.json");

const runner = globalThis.vi ?? jest;
const { consoleFactory, Loggers } = require("ignite-logging");
const { setUpLogging } = require("ignite-logging/setup");
const { checkFactory, MemoryLoggerFactory } = require("ignite-logging/testing");

beforeEach(() => void runner.useFakeTimers());

test.each(Object.keys(entryPoints))("%s loads", (path) => {
  expect(Object.keys(require(`ignite-logging${path.slice(1)}`))).not.toEqual([]);
});

test("a service's layout cuts a line by its bytes", () => {
  const write = runner.fn();
  setUpLogging({ format: "google", destination: { write } });
  Loggers.forName("a").info("aé€😀".repeat(40_000));
  expect(Math.round(Buffer.byteLength(write.mock.calls[0][0]) / 1000)).toBe(250);
});

test("checkFactory runs", async () => {
  const make = () => {
    const lines = [];
    const destination = { write: (line) => lines.push(line) };
    return { factory: consoleFactory({ format: "json", destination }), read: () => lines };
  };
  expect(await checkFactory(make)).toEqual([]);
});

test("flush and waitFor end under fake timers", async () => {
  const folder = mkdtempSync(join(tmpdir(), "ignite-logging-"));
  const destination = createWriteStream(join(folder, "out.log"));
  setUpLogging({ destination });
  Loggers.forName("a").info("Flushed");
  await Loggers.flush();
  expect(readFileSync(join(folder, "out.log"), "utf8")).toContain("Flushed");
  destination.destroy();
  rmSync(folder, { recursive: true });
  await expect(new MemoryLoggerFactory().waitFor({}, { timeoutMs: 5 })).rejects.toThrow(/5 ms/);
});

test("a copy of the console gets the lines", () => {
  const original = console;
  const info = runner.fn();
  global.console = { ...console, info };
  Loggers.forName("a", consoleFactory()).info("To the mock");
  setUpLogging();
  Loggers.forName("a").info("To the mock");
  global.console = original;
  expect(info.mock.calls).toEqual(Array(2).fill([expect.stringContaining("To the mock")]));
});
