import { runInNewContext } from "node:vm";
import { buildSchema, graphql } from "graphql";
import { expect, test } from "vitest";
import { recordOf } from "../support/backends.js";

const dataOf = (error) => recordOf("Failed", error).errorData;
const basics = (type, { message, stack }) => ({ type, message, stack });

test("type, message, stack, own properties, members and every cause", () => {
  const member = new RangeError("member", { cause: { status: 503 } });
  const many = new AggregateError([member, "text"], "many");
  const error = Object.assign(new TypeError("outer", { cause: many }), { id: 1n, type: "own" });
  expect(dataOf(error)).toEqual({
    ...basics("TypeError", error),
    id: "1",
    type_: "own",
    cause: {
      ...basics("AggregateError", many),
      errors: [{ ...basics("RangeError", member), cause: { status: 503 } }, "text"],
    },
  });
});

test("the type is the class, unless the error was given a name", () => {
  class StorageError extends TypeError {}
  expect(dataOf(new StorageError()).type).toBe("StorageError");
  expect(dataOf(Object.assign(new Error(), { name: "Timeout" })).type).toBe("Timeout");
  expect(dataOf(new DOMException("x", "AbortError"))).toMatchObject({ type: "AbortError" });
});

test("an error from another realm is an error", () => {
  const error = runInNewContext('new TypeError("far", { cause: new Error("away") })');
  expect(dataOf(error)).toMatchObject({ type: "TypeError", cause: { message: "away" } });
});

test("errors nested in fields have the same shape, whatever their toJSON says", () => {
  const error = new Error("deep");
  Object.defineProperty(error, "toJSON", { value: () => "other" });
  const { fields } = recordOf("Done", { results: [{ error }] });
  expect(fields.results[0].error).toEqual(basics("Error", error));
});

test("a cycle of causes and a throwing getter cost only their own place", () => {
  const error = new Error("loop");
  error.cause = error;
  Object.defineProperty(error, "stack", {
    get() {
      throw "gone";
    },
  });
  expect(dataOf(error)).toEqual({
    type: "Error",
    message: "loop",
    stack: "[Threw: gone]",
    cause: "[Circular]",
  });
});

test("a huge property does not crowd out the cause or the code", () => {
  const error = Object.assign(new Error("outer"), { body: Array(20_000).fill(0) });
  Object.assign(error, { code: "E1", cause: new Error("root") });
  expect(dataOf(error)).toMatchObject({ code: "E1", cause: { message: "root" } });
});

test("a resolver's error is the cause of GraphQL's", async () => {
  const failure = Object.assign(new Error("No space"), { code: "ENOSPC" });
  const rootValue = { order: () => Promise.reject(failure) };
  const schema = buildSchema("type Query { order: Int }");
  const { errors } = await graphql({ schema, source: "{ order }", rootValue });
  expect(recordOf("Failed", errors[0]).errorData).toMatchObject({
    path: ["order"],
    cause: { message: "No space", code: "ENOSPC" },
  });
});

test("a class's own name outlasts a minifier, and an inherited one does not count", () => {
  class a extends Error {
    get name() {
      return "PaymentError";
    }
  }
  class b extends Error {}
  b.prototype.name = "QuotaError";
  class NotFound extends TypeError {}
  const types = [a, b, NotFound].map((Type) => recordOf(new Type("no")).errorData.type);
  expect(types).toEqual(["PaymentError", "QuotaError", "NotFound"]);
});
