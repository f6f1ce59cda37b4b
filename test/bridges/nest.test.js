import { Logger } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { withLevels } from "ignite-logging";
import { asNestLogger } from "ignite-logging/bridges";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { expect, test, vi } from "vitest";
import { nestModule } from "../support/frameworks.js";

const E = new RangeError("bad {}");

test("Nest's start is logged at info, under its contexts", async () => {
  const logs = new MemoryLoggerFactory();
  const app = await NestFactory.create(
    nestModule("a", () => {}),
    { logger: asNestLogger(logs) },
  );
  await app.init();
  logs.assertLogged({ level: "info", logger: "RouterExplorer", message: "Mapped {/a, ALL} route" });
  logs.assertNotLogged({ level: "error" });
});

class RangeErrors {}
const FROM_STACK = { type: "RangeError", message: "bad {}", stack: E.stack };

test.for([
  ["log", ["a={}", 1], { level: "info", message: "a={}", fields: { args: [1] } }],
  ["log", [{ id: 7 }], { fields: { id: 7 } }],
  ["verbose", ["Hi"], { level: "trace" }],
  ["debug", ["Hi"], { level: "debug" }],
  ["warn", ["Hi"], { level: "warn" }],
  ["fatal", ["Down"], { level: "error", fields: { fatal: true } }],
  ["error", ["Failed"], { level: "error", message: "Failed", fields: {} }],
  ["error", ["Failed", E.stack], { message: "Failed", fields: {}, errorData: FROM_STACK }],
  ["error", ["Failed", E], { fields: {}, error: E }],
  ["error", [E], { message: "bad {}", fields: {}, error: E }],
  ["error", [E, E.stack], { fields: {}, error: E }],
  ["error", [E, "Saving order 7", undefined], { message: "Saving order 7", fields: {}, error: E }],
  ["debug", [() => "text"], { message: "text" }],
  ["log", [RangeErrors, () => 7, null], { message: "RangeErrors", fields: { args: [7, "null"] } }],
])("Nest's Logger.%s(%j)", ([method, args, expected]) => {
  for (const context of ["Orders", undefined]) {
    const logs = new MemoryLoggerFactory();
    Logger.overrideLogger(asNestLogger(logs));
    new Logger(context)[method](...args);
    expect(logs.records).toMatchObject([{ logger: context ?? "nest", ...expected }]);
    if (expected.errorData) expect(logs.records[0].errorData).toEqual(expected.errorData);
    expect(logs.records[0].fields).toEqual(expected.fields ?? {});
  }
});

test("the text beside an error is kept, and a disabled call runs no function", () => {
  const logs = new MemoryLoggerFactory();
  Logger.overrideLogger(asNestLogger(withLevels(logs, "info")));
  const supplier = vi.fn();
  new Logger("Orders").error(E, "Saving order 7");
  new Logger("Orders").debug(supplier);
  expect(logs.records).toMatchObject([{ logger: "Orders", message: "Saving order 7", error: E }]);
  expect(supplier).not.toHaveBeenCalled();
});
