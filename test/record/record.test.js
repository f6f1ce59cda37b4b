import { expect, test, vi } from "vitest";
import { recordOf } from "../support/backends.js";

const error = new Error("boom");

test("a record has the level, the name and the time of the call", () => {
  vi.spyOn(Date, "now").mockReturnValue(1234);
  expect(recordOf("Hi")).toMatchObject({ level: "info", logger: "test", time: 1234 });
});

test("a supplier is called once and its result is never parsed", () => {
  const supplier = vi.fn(() => "a={} \\{}");
  const record = recordOf(supplier, error);
  expect(record).toMatchObject({ message: "a={} \\{}", error });
  expect(record.fields).toEqual({});
  expect(supplier).toHaveBeenCalledTimes(1);
  expect(recordOf(supplier, "thrown text").fields).toEqual({ args: ["thrown text"] });
});

test("a supplier that throws gives a marker, and keeps both errors", () => {
  const failing = () => {
    throw new RangeError("no text");
  };
  expect(recordOf(failing).errorData.type).toBe("RangeError");
  const record = recordOf(failing, error);
  expect(record).toMatchObject({ message: "[Threw: RangeError: no text]", error });
  expect(record.fields.args[0].message).toBe("no text");
});

test("an async supplier that rejects is no unhandled rejection", () => {
  expect(recordOf(() => Promise.reject(error)).message).toBe("[Promise]");
});

test("an error alone gives its own message, unparsed, or else its type", () => {
  const braces = new Error("bad {} here");
  expect(recordOf(braces, 1)).toMatchObject({ message: "bad {} here", error: braces });
  expect(recordOf(new AggregateError([])).message).toBe("AggregateError");
});

test.for([
  [[{ a: 1 }, "Hello"], "Hello", { a: 1 }],
  [[{ a: 1 }, "Hello [b={}]", 2], "Hello [b=2]", { a: 1, b: 2 }],
  [[{ a: 1 }, "Hello %s", "you"], "Hello %s", { a: 1, args: ["you"] }],
  [[{ a: 1 }, "Failed", error], "Failed", { a: 1 }, error],
  [[error, "Failed [id={}]", 7], "Failed [id=7]", { id: 7 }, error],
  [[{ a: 1 }], '{"a":1}', { a: 1 }],
  [[42, "more"], "42", { args: ["more"] }],
  [[null, error], "null", {}, error],
  [[[1, 2]], "[1, 2]", {}],
  [[], "undefined", {}],
])("a message that is not a string loses nothing: %j", ([args, message, fields, attached]) => {
  const record = recordOf(...args);
  expect([record.message, record.fields]).toEqual([message, fields]);
  expect(record.error).toBe(attached);
});

test("later changes to an argument do not show", () => {
  const peers = { list: [1] };
  const record = recordOf("peers={}", peers, { extra: peers });
  peers.list.push(2);
  expect(record.fields).toEqual({ peers: { list: [1] }, extra: { list: [1] } });
});
