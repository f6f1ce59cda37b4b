// Run by Jest and by Vitest, from runners.test.js, each with its own matchers.
const { Loggers } = require("ignite-logging");
const { MemoryLoggerFactory } = require("ignite-logging/testing");

expect.extend({ toBeEven: (value) => ({ pass: value % 2 === 0, message: () => "" }) });

const logs = new MemoryLoggerFactory();
Loggers.forName("a", logs).warn("Lost [url={}]", "db://n1", {
  tries: 2,
  peer: { load: 0.31, zones: ["a", "b"], since: new Date(0) },
});

const peerWith = (load, zones) => ({ peer: { load, zones, since: new Date(0) } });

test.each([
  [{ url: expect.stringContaining("n1") }, { url: expect.stringContaining("n2") }],
  [{ url: expect.stringMatching(/^db/) }, { url: expect.not.stringContaining("n1") }],
  [{ url: /n\d/g }, { url: /^n/ }],
  [{ tries: expect.any(Number) }, { tries: expect.any(String) }],
  [{ tries: expect.toBeEven() }, { tries: expect.not.toBeEven() }],
  [{ tries: expect.anything() }, { absent: expect.not.stringContaining("n1") }],
  [
    { peer: expect.objectContaining({ zones: ["a", "b"] }) },
    { peer: { zones: expect.anything() } },
  ],
  [
    peerWith(expect.closeTo(0.3, 1), [/a/, expect.any(String)]),
    peerWith(expect.anything(), [/a/, /a/]),
  ],
  [peerWith(0.31, expect.arrayContaining(["b"])), peerWith(0.31, expect.arrayContaining(["c"]))],
  [peerWith(0.31, new Set([/a/, "b"])), peerWith(0.31, new Set([/a/]))],
  [expect.objectContaining({ tries: 2 }), expect.objectContaining({ tries: 3 })],
])("row %#: the first fields match, and the second do not", (hit, miss) => {
  expect(() => logs.assertNotLogged({ fields: hit })).toThrow("Expected no record");
  expect(logs.assertLogged({ fields: hit })).toBe(logs.records[0]);
  expect(logs.find({ fields: miss })).toBeUndefined();
});

test("a matcher serves as the message", () => {
  expect(logs.filter({ message: expect.stringContaining("db://") })).toHaveLength(1);
  expect(logs.filter({ message: expect.stringContaining("Found") })).toHaveLength(0);
});

test("a failure shows each matcher", () => {
  const fields = {
    a: expect.any(Number),
    b: [expect.objectContaining({ c: expect.stringMatching(/x/) })],
    d: /y/,
  };
  expect(() => logs.assertLogged({ fields, message: expect.not.stringContaining("n1") })).toThrow(
    '{"fields":{"a":Any<Number>,"b":[ObjectContaining({"c":StringMatching("/x/")})],"d":"/y/"},' +
      '"message":StringNotContaining("n1")}',
  );
});

test("a whole record can be compared", () => {
  const own = new MemoryLoggerFactory();
  const seen = [];
  const spy = () => ({ isEnabled: () => true, log: (record) => seen.push(record) });
  for (const factory of [own, spy])
    Loggers.forName("a", factory).info("Hi [n={}]", 1, { to: "ann" });
  Loggers.forName("a", own).info("Got:", { to: "ann" });
  const head = { level: "info", logger: "a", time: expect.any(Number) };
  const texts = { template: "Hi [n={}]", message: "Hi [n=1]" };
  const first = { ...head, ...texts, fields: { n: 1, to: "ann" }, params: [1] };
  expect(Object.getOwnPropertySymbols(seen[0]).filter((key) => seen[0][key])).toEqual([]);
  expect(own.records).toEqual([
    first,
    { ...head, template: "Got:", message: "Got:", fields: { to: "ann" }, params: [] },
  ]);
});
