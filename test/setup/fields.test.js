import { Loggers } from "ignite-logging";
import { LogContext } from "ignite-logging/context";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { expect, test } from "vitest";
import { sink } from "../support/backends.js";

const LOG = Loggers.forName("a");

function written(options, act = () => LOG.warn("Hi")) {
  const { stream, lines } = sink();
  setUpLogging({ destination: stream, ...options });
  act();
  return lines.join("");
}

test("fields are on every record, below the context's and the call's, and are searched", () => {
  const fields = { service: "shop", zone: "a", node: 1, token: "s3cret" };
  const act = () => LogContext.shared.run({ zone: "b" }, () => LOG.warn("Hi", { node: 2 }));
  const expected = { service: "shop", zone: "b", node: 2, token: "[Redacted]" };
  expect(JSON.parse(written({ fields }, act))).toMatchObject(expected);
  const output = new MemoryLoggerFactory();
  setUpLogging({ output, fields });
  act();
  expect(output.records[0].fields).toEqual(expected);
});

test.for([
  ["ecs", "service.name"],
  ["datadog", "service"],
])("the field service reaches the key that %s reads", ([format, key]) => {
  const entry = JSON.parse(written({ format, fields: { service: "shop", zone: "a" } }));
  expect(entry).toMatchObject({ [key]: "shop", zone: "a" });
  expect(entry).not.toHaveProperty("service_");
});
