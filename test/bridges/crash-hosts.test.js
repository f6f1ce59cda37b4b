// Crashes beside the application's own listeners, each against bare Node.
import { describe, expect, test } from "vitest";
import { run } from "../support/processes.js";

const listening = (event, body = "") =>
  `process.on("${event}", (error, origin) => { console.log("${event}", error.code ?? error.message, typeof origin === "string" && origin); ${body} });`;
const CLEAN_UP = "setTimeout(() => process.exit(7), 100);";
const THROW = 'setTimeout(() => { throw new Error("boom"); });';
const REJECT = 'Promise.reject(new Error("boom"));';

async function bothWays(options, source) {
  const setUp = `import { logCrashes } from "ignite-logging/bridges"; logCrashes(undefined, ${options});`;
  // The application's listeners are there first, as a process manager's are.
  const [bare, ours] = await Promise.all([run(source), run(source + setUp)]);
  expect(ours.stderr.match(/\[ERROR\]\[process\]/g)).toHaveLength(1);
  return [bare, ours].map(({ code, stdout }) => ({ code, stdout }));
}

describe.concurrent("as with bare Node", () => {
  test.for([
    ["a monitor hears a rejection", "{}", listening("uncaughtExceptionMonitor") + REJECT],
    [
      "a listener hears a rejection",
      "{}",
      listening("uncaughtException", "process.exit(7)") + REJECT,
    ],
    [
      "a reason that is no error becomes one",
      "{}",
      `${listening("uncaughtExceptionMonitor")} Promise.reject(5);`,
    ],
    ["a listener exits at once", "{}", listening("uncaughtException", "process.exit(7)") + THROW],
    [
      "a listener for rejections keeps them",
      "{}",
      listening("unhandledRejection") + listening("uncaughtException") + REJECT,
    ],
    ["a listener cleans up", "{ exit: false }", listening("uncaughtException", CLEAN_UP) + THROW],
    [
      "also after a rejection",
      "{ exit: false }",
      listening("uncaughtException", CLEAN_UP) + REJECT,
    ],
  ])("%s, with %s", async ([, options, source]) => {
    const [bare, ours] = await bothWays(options, source);
    expect(bare.stdout).not.toBe("");
    expect(ours).toEqual(bare);
  });
});

describe.concurrent("unlike bare Node", () => {
  test.for([
    [
      "a rejection ends it beside a listener",
      "{ exit: true }",
      listening("unhandledRejection") + REJECT,
      [0, 1],
    ],
    [
      "an exception ends it beside a listener",
      "{}",
      listening("uncaughtException", "setTimeout(() => process.exit(7), 1000)") + THROW,
      [7, 1],
    ],
    ["nothing ends it", "{ exit: false }", THROW, [1, 0]],
  ])("%s, with %s", async ([, options, source, codes]) => {
    expect((await bothWays(options, source)).map(({ code }) => code)).toEqual(codes);
  });
});
