import { existsSync, openSync } from "node:fs";
import { consoleFactory, Loggers } from "ignite-logging";
import { checkFactory } from "ignite-logging/testing";
import { describe, expect, test, vi } from "vitest";
import { finish, readSlowly, run, start } from "../support/processes.js";

function setUp(format = ({ message }) => message) {
  const writes = [];
  const destination = { write: (lines) => writes.push(lines) };
  const factory = consoleFactory({ format, destination, batch: true, levels: "trace" });
  return { writes, factory, log: Loggers.forName("a", factory) };
}

test("lines wait for the end of the turn, for a warning or for a flush", async () => {
  const { writes, factory, log } = setUp();
  log.info("a");
  Loggers.forName("b", factory).debug("b");
  expect(writes).toEqual([]);
  await new Promise(setImmediate);
  log.info("c");
  log.warn("d");
  log.error("e");
  log.info("f");
  await factory.flush();
  expect(writes).toEqual(["a\nb\n", "c\nd\n", "e\n", "f\n"]);
});

test("a batch is bounded, and its lines are whole and in order", async () => {
  const { writes, factory, log } = setUp();
  const lines = Array.from({ length: 20_000 }, (_, n) => `Line ${n}`);
  for (const line of lines) log.info(line);
  await factory.flush();
  expect(writes.join("")).toBe(`${lines.join("\n")}\n`);
  expect(writes.filter((text) => text.length > 16_400 || !text.endsWith("\n"))).toEqual([]);
  expect(writes.length).toBeLessThan(20);
});

test("it conforms", async () => {
  const make = () => {
    const { factory, writes } = setUp("json");
    return { factory, read: () => writes.join("") };
  };
  expect(await checkFactory(make)).toEqual([]);
});

test("the console, whose lines each have a level, gets no batches", () => {
  const info = vi.spyOn(console, "info").mockImplementation(() => {});
  for (const destination of ["console", undefined]) {
    Loggers.forName("a", consoleFactory({ destination, batch: true })).info("Hi");
  }
  expect(info).toHaveBeenCalledTimes(2);
  expect(() => consoleFactory({ batch: 10 })).toThrow(/batch as a boolean/);
});

describe.concurrent("in a process", () => {
  const LOG =
    'const log = Loggers.forName("a", consoleFactory({ destination: "stdout", batch: true }));';
  const MANY = 'for (let i = 0; i < 20_000; i++) log.info("Line é [n={}]", i);';

  test.for([
    ["process.exit", `${LOG} ${MANY} process.exit()`],
    ["an uncaught exception", `${LOG} ${MANY} throw new Error("crash")`],
    ["the end of the program", `${LOG} ${MANY}`],
    ["an exit listener that came later", `${LOG} process.on("exit", () => { ${MANY} })`],
    ["a factory made during the exit", `process.on("exit", () => { ${LOG} ${MANY} })`],
  ])("a slow pipe gets every line at %s", async ([, source]) => {
    const numbers = (await readSlowly(start(source).stdout)).match(/(?<=Line é \[n=)\d+/g);
    expect(numbers.map(Number)).toEqual([...Array(20_000).keys()]);
  });

  test.runIf(existsSync("/dev/full"))("a failed batch counts each of its records", async () => {
    const source = `${LOG} for (let i = 0; i < 50; i++) log.info("n={}", i);`;
    const { code, stderr } = await finish(
      start(source, { stdio: ["ignore", openSync("/dev/full", "w"), "pipe"] }),
    );
    expect([code, stderr]).toEqual([0, expect.stringMatching(/ENOSPC.*\n.*n=0\n.*failed 49 more/)]);
  });

  test("and makes flush reject", async () => {
    const { stdout } = await run(`
      const factory = consoleFactory({ batch: true, destination: { write() { throw "full"; } } });
      Loggers.forName("a", factory).info("Hi");
      await factory.flush().catch(console.log);`);
    expect(stdout).toBe("full\n");
  });
});
