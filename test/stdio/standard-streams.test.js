import { closeSync, existsSync, openSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { shortOrLong } from "../support/long-runs.js";
import { finish, readSlowly, start } from "../support/processes.js";

const MANY = shortOrLong(10_000, 50_000);
const logLines = (count) => `
  const log = Loggers.forName("a");
  for (let i = 0; i < ${count}; i++) log.info("Line é [n={}]", i);`;

describe.concurrent.each([
  ["with getBuiltinModule", ""],
  ["without it, as before Node 20.16", "delete process.getBuiltinModule;"],
])("the default backend %s", (_name, prelude) => {
  test.for([
    ["process.exit", "", "process.exit()"],
    ["an uncaught exception", "", 'throw new Error("crash")'],
    ["process.exit after other code used stderr", 'console.error("other");', "process.exit()"],
  ])("gets every line into a slow pipe before %s", async ([, before, after]) => {
    const child = start(`${prelude}${before}${logLines(MANY)}\n${after}`);
    const numbers = (await readSlowly(child.stderr)).match(/(?<=Z \[INFO\]\[a\] Line é \[n=)\d+/g);
    expect(numbers).toHaveLength(MANY);
    expect(numbers.every((number, index) => Number(number) === index)).toBe(true);
  });

  test("writes a line larger than the pipe whole", async () => {
    const child = start(`${prelude} Loggers.forName("a").info("é".repeat(1e6)); process.exit();`);
    expect((await readSlowly(child.stderr)).endsWith(`[a] ${"é".repeat(1e6)}\n`)).toBe(true);
  });

  const survive = `${prelude}${logLines(5000)}
    await Loggers.flush();
    setTimeout(() => console.log("alive"), 20);`;

  test("survives a closed pipe", async () => {
    const child = start(survive);
    child.stderr.destroy();
    expect(await finish(child)).toMatchObject({ code: 0, stdout: "alive\n" });
  });

  test.runIf(existsSync("/dev/full"))("survives a full disk", async () => {
    const full = openSync("/dev/full", "w");
    const child = start(survive, { stdio: ["ignore", "pipe", full] });
    closeSync(full);
    expect(await finish(child)).toMatchObject({ code: 0, stdout: "alive\n" });
  });
});

test('"stdout" gets every line into a slow pipe before process.exit', async () => {
  const child = start(`console.log("other");
    Loggers.setDefaultFactory(consoleFactory({ destination: "stdout" }));
    ${logLines(MANY)} process.exit();`);
  expect((await readSlowly(child.stdout)).match(/Line é/g)).toHaveLength(MANY);
});
