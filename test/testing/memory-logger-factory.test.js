import { describe, expect, test } from "vitest";
import { inMemory } from "../support/backends.js";

function logged() {
  const { log, logs } = inMemory();
  log.trace("Started");
  const fields = { at: new Date(0), peer: { a: 1, b: 2 }, tags: [], extra: {} };
  log.warn("Retry [attempt={}]", 2, fields, new RangeError("x"));
  return { log, logs };
}

test.for([
  [{ level: "warn" }, { level: "error" }],
  [{ logger: "test", level: "warn" }, { logger: "tes" }],
  [{ template: "Retry [attempt={}]" }, { template: "Retry [attempt=2]" }],
  [{ message: "Retry [attempt=2]" }, { message: "Retry" }],
  [{ message: /attempt/g }, { message: /^attempt/ }],
  [{ fields: { attempt: 2 } }, { fields: { attempt: "2" } }],
  [{ fields: { peer: { b: 2, a: 1 } } }, { fields: { peer: { a: 1 } } }],
  [{ fields: { at: new Date(0), none: undefined } }, { fields: { none: null } }],
  [{ logger: /^te/, level: "warn" }, { logger: /^es/ }],
  [{ logger: expect.stringContaining("es"), level: "warn" }, { logger: expect.any(Number) }],
  [{ template: /=\{\}/ }, { template: /=2/ }],
  [{ template: expect.stringContaining("{}") }, { template: expect.stringContaining("2") }],
  [{ fields: { tags: [] } }, { fields: { tags: {} } }],
  [{ fields: { extra: {} } }, { fields: { extra: [] } }],
  [{ error: Error }, { error: TypeError }],
  [{ error: expect.any(RangeError) }, { error: expect.any(TypeError) }],
  [{ error: expect.objectContaining({ message: "x" }) }, { error: expect.any(String) }],
  [
    { error: expect.not.objectContaining({ code: 1 }) },
    { level: "trace", error: expect.not.objectContaining({ code: 1 }) },
  ],
  [
    { level: "warn", error: RangeError },
    { level: "trace", error: RangeError },
  ],
])("%o matches and %o does not", ([hit, miss]) => {
  const { logs } = logged();
  expect(logs.find(hit)).toBe(logs.records[1]);
  expect(logs.assertLogged(hit)).toBe(logs.records[1]);
  expect(() => logs.assertNotLogged(hit)).toThrow("Expected no record");
  expect(logs.find(miss)).toBeUndefined();
  expect(() => logs.assertLogged(miss)).toThrow("Expected a record");
  expect(() => logs.assertNotLogged(miss)).not.toThrow();
});

test("a failed assertion lists what was logged", () => {
  const { logs } = logged();
  expect(() => logs.assertLogged({ message: /Done/, error: TypeError })).toThrow(
    /matching {"message":"\/Done\/","error":"TypeError"}.\nLogged:\n {2}\[TRACE\]\[test\] Started\n.*"attempt":2.*RangeError: x$/,
  );
  expect(() => logs.assertLogged({ logger: /^db/, error: expect.any(TypeError) })).toThrow(
    'matching {"logger":"/^db/","error":Any<TypeError>}',
  );
  logs.clear();
  expect(() => logs.assertLogged()).toThrow("Nothing was logged.");
});

test.for([
  { msg: "a" },
  { level: "WARN" },
  { logger: 7 },
  { template: ["a"] },
  { error: new Error() },
  { error: /x/ },
  { error: null },
  "text",
])("the impossible match %o throws rather than passes", (match) => {
  expect(() => logged().logs.assertNotLogged(match)).toThrow(TypeError);
});

test("a RegExp fits a text that it is found in, and itself where it was logged", () => {
  const { log, logs } = inMemory();
  log.info("Set", { rule: /^a+$/, count: 7 });
  expect(logs.filter({ fields: { rule: /^a+$/ } })).toHaveLength(1);
  expect(logs.filter({ fields: { count: /7/ } })).toHaveLength(0);
  expect(() => logs.assertNotLogged({ message: ["Set"] })).toThrow(/a RegExp or a matcher/);
});

describe("waitFor", () => {
  test("finds a past record and a later one", async () => {
    const { log, logs } = logged();
    expect(await logs.waitFor({ level: "trace" })).toBe(logs.records[0]);
    setTimeout(() => [log.info("Other"), log.info("Done")]);
    expect(await logs.waitFor({ message: "Done" })).toBe(logs.records[3]);
  });

  test("rejects at its timeout, with what was logged", async () => {
    const waiting = logged().logs.waitFor({ message: "Done" }, { timeoutMs: 5 });
    await expect(waiting).rejects.toThrow(/within 5 ms.*Started/s);
  });
});
