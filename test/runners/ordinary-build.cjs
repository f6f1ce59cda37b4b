// Run by Jest and by Vitest under jsdom, from runners.test.js. Each loads in its own way.
const load = globalThis.vi ? (name) => import(name) : require;

test("a standard stream's write sees the lines", async () => {
  const { consoleFactory, Loggers } = await load("ignite-logging");
  const write = (globalThis.vi ?? jest).spyOn(process.stdout, "write").mockReturnValue(true);
  Loggers.forName("a", consoleFactory({ destination: "stdout" })).info("To the mock");
  const { calls } = write.mock;
  write.mockRestore();
  expect(calls).toEqual([[expect.stringContaining("To the mock")]]);
});

test("a rule opens a level below pino's own", async () => {
  const { Loggers, withLevels } = await load("ignite-logging");
  const { factoryFor } = await load("ignite-logging/any");
  const lines = [];
  const logger = require("pino")({}, { write: (line) => lines.push(JSON.parse(line)) });
  Loggers.forName("a", withLevels(factoryFor(logger), "debug")).debug("Opened");
  expect(lines).toMatchObject([{ level: 20, msg: "Opened" }]);
});
