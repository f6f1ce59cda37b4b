// A secret whose key is itself a value, in the member or the item beside it.
import { consoleFactory, Loggers } from "ignite-logging";
import { setUpLogging } from "ignite-logging/setup";
import { expect, test } from "vitest";
import { sink, underSetUp } from "../support/backends.js";

const call = underSetUp();

test.for([
  ["Set", { key: "DB_PASSWORD", value: "Zq" }],
  ["Set", { env: { name: "production", key: "DB_PASSWORD", value: "Zq" } }],
  ["Set", { Parameters: [{ Name: "/shop/db/password", Value: "Zq" }] }],
  ["Set [key={}]", "DB_PASSWORD", { value: "Zq" }],
  ["Set [value={}, name={}]", "Zq", "DB_PASSWORD"],
  ["Set", Object.assign(new Error("Refused"), { key: "DB_PASSWORD", value: "Zq" })],
])("%j", (args) => {
  const { everything } = call(...args);
  expect(everything).toMatch(/password/i);
  expect(everything).not.toContain("Zq");
});

test("the name may be bound", () => {
  const { stream, entries } = sink();
  const output = consoleFactory({ format: "json", destination: stream });
  const log = Loggers.forName("a", setUpLogging({ output }));
  log.with({ key: "DB_PASSWORD" }).info("Set", { value: "Zq" });
  expect(entries()).toMatchObject([{ key: "DB_PASSWORD", value: "[Redacted]" }]);
});

test("the value of another name stays, and so does a list of scopes", () => {
  const fields = { key: "PORT", value: 80, scopes: ["api_keys.read", "api_keys.write"] };
  expect(call("Set", fields).entry).toMatchObject(fields);
  expect(call("Got {}", ["api_keys.live", "Zq"]).everything).not.toContain("Zq");
});

test("a password that is spelt like a scope is hidden", () => {
  expect(call("Ran", ["--password", "word.admin"]).everything).not.toContain("word.admin");
  expect(call("Login", "credentials:", "admin:admin").everything).not.toContain("admin");
});
