// The recipes of the page "On call" that need more than a run.
import { spawn, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { blocksOf, projectOf } from "../support/manual.js";
import { finish, ROOT, run, scratchFile } from "../support/processes.js";

const PAGE = "docs/on-call.md";
const commands = blocksOf(PAGE).flatMap(({ language, text }) => (language === "sh" ? text : []));
const onPosix = test.skipIf(process.platform === "win32");

onPosix(
  "a signal changes the levels, which are back ten minutes after the last",
  async (context) => {
    const { folder, node } = projectOf(PAGE, context);
    const main = `import { exec } from "node:child_process";
    import { once } from "node:events";
    import { mock } from "node:test";
    import { Loggers } from "ignite-logging";
    import "./logging.mjs";
    mock.timers.enable({ apis: ["setTimeout"] });
    const alive = setInterval(() => {}, 1000);
    const log = (text) => Loggers.forName("shop.sql").debug(text);
    const pass = (minutes) => mock.timers.tick(minutes * 60_000);
    const command = ${JSON.stringify(commands[0])};
    const send = (text) => {
      exec(text, { env: { PID: process.pid } });
      return once(process, "SIGUSR2");
    };
    log("Before");
    await send(command); log("At once"); pass(9);
    await send(command); pass(9); log("Still");
    await send(command.replace("debug", "loud")); log("After a bad spec");
    pass(1); log("After");
    clearInterval(alive);`;
    writeFileSync(join(folder, "main.mjs"), main);
    const { stdout, code } = await finish(node(["main.mjs"]));
    expect([code, stdout.match(/.+/g).map((line) => JSON.parse(line).msg)]).toEqual([
      0,
      ["At once", "Still", "Levels were not changed", "After a bad spec"],
    ]);
  },
);

test.skipIf(process.platform === "win32" || spawnSync("jq", ["--version"]).error).for([
  ["one request's", 1, ["INFO: Mine", "ERROR: Failed"]],
  ["one level's", 2, ["WARN: Slow", "ERROR: Failed"]],
])("jq and pino-pretty show %s records, a line each", async ([, index, expected], context) => {
  const written = await run(`import { setUpLogging } from "ignite-logging/setup";
    setUpLogging({ format: "auto" });
    const log = Loggers.forName("a");
    console.log("Not JSON");
    log.info("Mine", { requestId: "r-42", order: { id: 7 } });
    log.warn("Slow", { requestId: "r-43" });
    log.error("Failed", { requestId: "r-42" }, new Error("boom"));`);
  const file = scratchFile(context, "app.log");
  writeFileSync(file, written.stdout);
  const command = commands[index].replace("app.log", file);
  const env = { ...process.env, NO_COLOR: "1" };
  const { stdout } = await finish(spawn("sh", ["-c", command], { cwd: ROOT, env }));
  expect(stdout.match(/.+/g).map((line) => line.replace(/^\[.*?\] /, ""))).toEqual(expected);
});
