import { runInNewContext } from "node:vm";
import { expect, test, vi } from "vitest";
import { recordOf } from "../support/backends.js";

const fail = () => {
  throw new Error("no");
};
const THREW = "[Threw: Error: no]";

class Point {
  x = 1;
  toString() {
    return "(1)";
  }
}
class Sealed {
  toString() {
    return "sealed";
  }
}
const cycle = { ok: 1 };
cycle.self = cycle;
const shared = { a: 1 };
const revoked = Proxy.revocable({}, {});
revoked.revoke();
const selfJson = { a: 1, toJSON: () => selfJson };
const ISO = "1970-01-01T00:00:00.000Z";

test.for([
  ["NaN", Number.NaN, "NaN", "NaN"],
  ["-Infinity", -Infinity, "-Infinity", "-Infinity"],
  ["a BigInt", 2n ** 64n, "18446744073709551616", "18446744073709551616"],
  ["a Symbol", Symbol("s"), "Symbol(s)", "Symbol(s)"],
  ["a function", fail, "[Function fail]", "[Function fail]"],
  ["a Date", new Date(0), ISO, ISO],
  ["an invalid Date", new Date(Number.NaN), "[Invalid Date]", "[Invalid Date]"],
  ["a Set", new Set(["a", 1]), ["a", 1], "[a, 1]"],
  ["a Map", new Map([["a", 1n]]).set(2, [3]), { a: "1", 2: [3] }, '{"2":[3],"a":"1"}'],
  ["Headers", new Headers({ Accept: "x" }), { accept: "x" }, '{"accept":"x"}'],
  ["a Buffer", Buffer.from("hi"), { type: "Buffer", data: [104, 105] }, "hi"],
  ["a typed array", new BigInt64Array([1n]), ["1"], "[1]"],
  ["an ArrayBuffer", new Uint8Array([1, 2]).buffer, [1, 2], "[1, 2]"],
  ["a DataView", new DataView(new Uint8Array([1, 2]).buffer, 1), [2], "[2]"],
  ["a RegExp", /a/g, "/a/g", "/a/g"],
  ["a URL", new URL("http://localhost/a"), "http://localhost/a", "http://localhost/a"],
  ["a boxed string", Object("ab"), "ab", "ab"],
  ["an empty one", Object(""), "", ""],
  ["a WeakMap", new WeakMap(), "[WeakMap]", "[WeakMap]"],
  ["a class with toString", new Point(), { x: 1 }, "(1)"],
  ["a list of those", [new Point(), undefined], [{ x: 1 }, null], "[(1), undefined]"],
  ["a class with only toString", new Sealed(), "sealed", "sealed"],
  ["toJSON", { toJSON: () => [1] }, [1], "[1]"],
  ["no prototype", Object.assign(Object.create(null), { a: 1 }), { a: 1 }, '{"a":1}'],
  ["a frozen object", Object.freeze({ a: Object.freeze([1]) }), { a: [1] }, '{"a":[1]}'],
  ["a proxy", new Proxy({ a: 1 }, {}), { a: 1 }, '{"a":1}'],
  ["a cycle", cycle, { ok: 1, self: "[Circular]" }, '{"ok":1,"self":"[Circular]"}'],
  ["a shared reference", [shared, shared], [shared, shared], '[{"a":1}, {"a":1}]'],
  ["a lone surrogate", "a\ud800😀", "a\ufffd😀", "a\ufffd😀"],
  ["another realm", runInNewContext("[{ a: new Set([1]) }]"), [{ a: [1] }], '[{"a":[1]}]'],
  ["a throwing toJSON", [{ toJSON: fail }, 1], [THREW, 1], `[${THREW}, 1]`],
  ["throwing traps", [new Proxy({}, { ownKeys: fail }), 1], [THREW, 1], `[${THREW}, 1]`],
])("%s", ([, value, field, text]) => {
  const record = recordOf("v={} ok={}", value, 1);
  expect(record.fields).toEqual({ v: field, ok: 1 });
  expect(record.message).toBe(`v=${text} ok=1`);
});

test("a throwing getter costs only its own value, and is read once", () => {
  const getter = vi.fn(fail);
  const value = Object.defineProperty({ ok: 1 }, "bad", { get: getter, enumerable: true });
  expect(recordOf("v={}", value).fields.v).toEqual({ ok: 1, bad: THREW });
  expect(getter).toHaveBeenCalledTimes(1);
});

test("a throwing toString costs only the text", () => {
  const record = recordOf("v={}", { a: 1, toString: fail });
  expect([record.message, record.fields.v.a]).toEqual([`v=${THREW}`, 1]);
});

test("a revoked proxy, even one that is thrown, gives a marker", () => {
  expect(recordOf("v={}", revoked.proxy).fields.v).toMatch(/^\[Threw: TypeError.*revoked/);
  const toJSON = () => {
    throw revoked.proxy;
  };
  expect(recordOf("v={}", { toJSON }).fields.v).toBe("[Threw: an unreadable value]");
});

test("an object that throws for properties that it lacks is still copied", () => {
  class Settings {
    port = 80;
  }
  const get = (target, key) =>
    key in target || key === "toJSON" || key === Symbol.toStringTag ? target[key] : fail();
  const strict = [{ port: 80 }, new Settings()].map((target) => new Proxy(target, { get }));
  expect(recordOf("v={}", strict).fields.v).toEqual([{ port: 80 }, { port: 80 }]);
});

test("a toJSON that returns its own object is asked once", () => {
  expect(recordOf("v={}", selfJson).fields.v).toEqual({ a: 1, toJSON: "[Function toJSON]" });
});

test("a __proto__ key stays data", () => {
  const hostile = JSON.parse('{"__proto__":{"admin":true}}');
  const { fields } = recordOf("v={}", hostile, hostile);
  expect(JSON.stringify(fields)).toBe(
    '{"v":{"__proto__":{"admin":true}},"__proto___":{"admin":true}}',
  );
  expect([fields.admin, fields.v.admin]).toEqual([undefined, undefined]);
});

test("keys that read alike keep their values apart", () => {
  const map = new Map([[1, "a"]]).set("1", "b").set({}, "c").set({}, "d");
  expect(Object.values(recordOf("v={}", map).fields.v)).toEqual(["a", "b", "c", "d"]);
  expect(recordOf("v={}", { "\ud800": 1, "\ud801": 2 }).fields.v).toEqual({
    "\ufffd": 1,
    "\ufffd_": 2,
  });
});
