// A spec that names one logger changes nothing for the others.
import { consoleFactory, Loggers, withLevels } from "ignite-logging";
import { LogContext, withBacklog } from "ignite-logging/context";
import { otelFactory } from "ignite-logging/opentelemetry";
import { setUpLogging } from "ignite-logging/setup";
import { expect, test } from "vitest";
import { inMemory, LEVELS } from "../support/backends.js";

test.for([
  ["consoleFactory", () => consoleFactory()],
  ["otelFactory", () => otelFactory({ getLogger: () => ({ emit() {} }) })],
  ["setUpLogging", () => setUpLogging()],
])("after setLevels on %s they are at info", ([, make]) => {
  const factory = make();
  factory.setLevels("shop.sql=debug");
  const lowest = (name) => LEVELS.find((level) => Loggers.forName(name, factory).isEnabled(level));
  expect([lowest("shop.sql"), lowest("shop.web")]).toEqual(["debug", "info"]);
});

test("a backlog inside withLevels still holds their details until a failure", () => {
  const context = new LogContext();
  const { log, records } = inMemory((logs) =>
    withLevels(withBacklog(withLevels(logs, "info"), context), "shop.sql=debug"),
  );
  context.run({}, () => {
    log.debug("Detail");
    expect(records).toEqual([]);
    log.error("Failed");
  });
  expect(records.map(({ message }) => message)).toEqual(["Detail", "Failed"]);
});
