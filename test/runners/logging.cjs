// Run by Jest and by Vitest, from runners.test.js. Both supply `test` as a global.
const { readFileSync } = require("node:fs");
const { Loggers } = require("ignite-logging");
const { captureLogs, MemoryLoggerFactory } = require("ignite-logging/testing");

test("an error from Node is an Error, and no RangeError", () => {
  const logs = new MemoryLoggerFactory();
  try {
    readFileSync(`${__filename}.missing`);
  } catch (error) {
    Loggers.forName("a", logs).error("Failed", error);
  }
  logs.assertLogged({ error: Error });
  logs.assertNotLogged({ error: RangeError });
  Loggers.forName("a").info("Seen [n={}]", 1);
  require("ignite-logging/setup").setUpLogging();
  Loggers.forName("a").info("Seen [n={}]", 2);
});

require("./overlapping.cjs")(test.concurrent, captureLogs, Loggers.forName("module"));
