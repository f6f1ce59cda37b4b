// What the manual says to give to other libraries and tools.
import { execFileSync } from "node:child_process";
import debug from "debug";
import { Loggers } from "ignite-logging";
import { asConsole } from "ignite-logging/bridges";
import { setUpLogging } from "ignite-logging/setup";
import knex from "knex";
import { expect, test } from "vitest";
import { inMemory, sink } from "../support/backends.js";
import { ROOT } from "../support/processes.js";

test("knex warns through asConsole", () => {
  const { log, records } = inMemory();
  knex({ client: "pg", log: asConsole(log) })("a").limit("many");
  expect(records).toMatchObject([{ level: "warn", message: expect.stringContaining("limit") }]);
});

test("debug writes through asConsole, with its %s filled", () => {
  const { log, records } = inMemory();
  const options = { enabled: true, useColors: false, log: asConsole(log).debug };
  Object.assign(debug("app"), options)("Got %s {}", "n1");
  expect(records).toMatchObject([
    { level: "debug", message: expect.stringMatching(/app Got n1 \{\}$/) },
  ]);
});

test.for(["json", "portable"])("pino-pretty's command reads %s", (format) => {
  const { stream, lines } = sink();
  setUpLogging({ format, destination: stream });
  Loggers.forName("disk").warn("Filling [freeMb={}]", 90);
  const command = [`${ROOT}node_modules/pino-pretty/bin.js`, "--no-colorize"];
  const shown = execFileSync(process.execPath, command, {
    input: lines.join(""),
    encoding: "utf8",
  });
  expect(shown).toMatch(/^\[[\d:.]{12}\] WARN: Filling \[freeMb=90\]\n/);
});
