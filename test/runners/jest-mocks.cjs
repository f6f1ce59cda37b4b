// Run by Jest, from runners.test.js.
const { mock } = require("jest-mock-extended");
const { exports: entryPoints } = require("../../package.json");

jest.mock("ignite-logging");
const NAMES = Object.keys(entryPoints).map((path) => `ignite-logging${path.slice(1)}`);

test("an automatic mock has Loggers", () => {
  const { Loggers } = require("ignite-logging");
  Loggers.forName("a");
  expect(Loggers.forName).toHaveBeenCalledWith("a");
});

test.each(NAMES)("every export of %s can be mocked and spied on", (name) => {
  const actual = jest.requireActual(name);
  const mocked = jest.createMockFromModule(name);
  for (const [key, value] of Object.entries(actual)) {
    expect([key, typeof mocked[key]]).toEqual([key, typeof value]);
    if (typeof value === "function") jest.spyOn(actual, key).mockRestore();
  }
});

test("a mock that answers to every name is called as a plain logger", () => {
  const { Loggers } = jest.requireActual("ignite-logging");
  const logger = mock();
  Loggers.forName("acme", require("ignite-logging/any").factoryFor(logger)).info("Hi");
  expect(logger.info.mock.calls).toEqual([["[acme] Hi"]]);
});
