import { format } from "node:util";
import { withRedaction } from "ignite-logging";
import { asConsole } from "ignite-logging/bridges";
import { expect, test } from "vitest";
import { inMemory } from "../support/backends.js";
import { run } from "../support/processes.js";

function recordOf(...args) {
  const { log, records } = inMemory((logs) => withRedaction(logs, ["pin"]));
  asConsole(log).log(...args);
  return records[0];
}

test.for([
  [],
  ["100%% a={} \\{}"],
  ["a={} %s", "{}", "b={}", 1],
  ["%d %i %f %s%%", "1.5", 1.5, "1.5x", 7],
  ["%s and %s", "one"],
  ["%cstyled", "color: red"],
  [1, "%s", true, null, undefined],
])("the message of %j is the console's", (args) => {
  const { message, fields } = recordOf(...args);
  expect([message, fields]).toEqual([format(...args), {}]);
});

test("objects are JSON and redacted, a lone one is fields too, and an Error is the record's", () => {
  const error = new Error("boom");
  expect(recordOf("Sent %o", { pin: 1 }, [2]).message).toBe('Sent {"pin":"[Redacted]"} [2]');
  expect(recordOf({ a: 1 }, "b={}", 2).message).toBe('{"a":1} b={} 2');
  expect(recordOf({ command: "Get" }).fields).toEqual({ command: "Get" });
  expect(recordOf("Failed:", error)).toMatchObject({ message: "Failed: Error: boom", error });
});

test("each method has its level", () => {
  const { log, records } = inMemory();
  for (const [name, method] of Object.entries(asConsole(log))) method(name);
  expect(records.map(({ message, level }) => `${message} ${level}`).join()).toBe(
    "trace trace,debug debug,log info,info info,warn warn,error error",
  );
});

test.concurrent.for([
  'consoleFactory({ destination: "console" })',
  'consoleFactory({ destination: "stdout" })',
  "winstonFactory(winston.createLogger({ transports: new winston.transports.Console({ forceConsole: true }) }))",
  "() => ({ isEnabled: () => true, log: ({ message }) => console.log(message) })",
])("it replaces the global console without a loop over %s", async (factory) => {
  const { stdout, stderr } = await run(`
    import { asConsole } from "ignite-logging/bridges";
    const log = Loggers.forName("a", ${factory});
    Object.assign(console, asConsole(log));
    console.log("From the console");
    log.info("From the logger");`);
  expect([stdout.match(/\n/g).length, stderr]).toEqual([2, ""]);
  expect(stdout.match(/\[INFO\].*\[INFO\]|level.*level/)).toBeNull();
});
