// Run by each runner, from runners.test.js, with and without the variable.
const { setUpLogging } = require("ignite-logging/setup");

if (process.env.CRASHES) setUpLogging({ crashes: JSON.parse(process.env.CRASHES) });
const declare = globalThis.test ?? require("node:test").test;

declare("a stray throw", async () => {
  setTimeout(() => {
    throw new Error("stray");
  });
  await new Promise((resolve) => setTimeout(resolve, 50));
});

declare("the next test", () => new Promise((resolve) => setTimeout(resolve, 50)));
