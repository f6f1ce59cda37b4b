// Run by node:test, from runners.test.js.
const { describe, test } = require("node:test");
const { Loggers } = require("ignite-logging");
const { captureLogs } = require("ignite-logging/testing");

describe("at the same time", { concurrency: true }, () => {
  require("./overlapping.cjs")(test, captureLogs, Loggers.forName("module"));
});
