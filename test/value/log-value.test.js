import { LOG_VALUE, Loggers, lazy, withLevels } from "ignite-logging";
import { LogContext, withContext } from "ignite-logging/context";
import { expect, test, vi } from "vitest";
import { inMemory, onEveryBackend, recordOf } from "../support/backends.js";

class Card {
  number = "4111111111111111";
  toJSON = () => this.number;
  toString = () => this.number;
  [LOG_VALUE]() {
    return { last4: this.number.slice(-4) };
  }
}
const fail = () => {
  throw new Error("no");
};

test("a lazy value is computed once, at any depth, and only if the level is on", () => {
  const [top, nested, inFields] = [1, 2, 3].map((n) => vi.fn(() => n));
  const { log, records } = inMemory((factory) => withLevels(factory, "info"));
  for (const level of ["debug", "info"]) {
    log.log(level, "a={} b={}", lazy(top), [lazy(nested)], { c: { d: lazy(inFields) } });
  }
  expect(records).toMatchObject([{ message: "a=1 b=[2]", fields: { a: 1, b: [2], c: { d: 3 } } }]);
  for (const compute of [top, nested, inFields]) expect(compute).toHaveBeenCalledTimes(1);
});

test("a lazy value stands for its result, also as the fields or the error", () => {
  const error = new Error("boom");
  const [fields, thrown] = [lazy(() => ({ b: 2 })), lazy(() => error)];
  expect(recordOf("a={}", 1, fields, thrown)).toMatchObject({ fields: { a: 1, b: 2 }, error });
});

test("LOG_VALUE comes before toJSON and toString, everywhere", () => {
  const card = new Card();
  const error = Object.assign(new Error("boom"), { card });
  const act = (log) => log.with({ card }).info("{} a={} b={}", card, card, [{ card }], error);
  for (const text of onEveryBackend(act)) {
    expect(text).toContain("last4");
    expect(text).not.toContain(card.number);
  }
  expect(LOG_VALUE).toBe(Symbol.for("ignite-logging.value"));
});

test("an error's logged form replaces its message and properties", () => {
  const error = Object.assign(new RangeError("pin 1234"), { pin: 1234 });
  error[LOG_VALUE] = () => ({ message: "Bad pin", code: "PIN" });
  const { message, errorData } = recordOf(error);
  expect(message).toBe("Bad pin");
  expect(errorData).toEqual({
    ...{ type: "RangeError", message: "Bad pin", code: "PIN" },
    stack: expect.stringMatching(/^\n +at /),
  });
});

test("one that throws, never ends or is too large gives the usual marker", () => {
  const again = () => lazy(again);
  const deeper = () => ({ in: lazy(deeper) });
  const { fields } = recordOf("a={}", lazy(fail), {
    b: [{ [LOG_VALUE]: fail }],
    c: again(),
    d: deeper(),
    e: lazy(() => Array(20_000).fill(0)),
    f: lazy(async () => fail()),
  });
  expect(fields).toMatchObject({
    a: "[Threw: Error: no]",
    b: ["[Threw: Error: no]"],
    f: "[Promise]",
  });
  for (const key of "cde") expect(JSON.stringify(fields[key])).toContain("[Truncated");
});

test("one that returns its own object is asked once", () => {
  const value = { a: 1, [LOG_VALUE]: () => value };
  expect(recordOf("v={}", value).fields.v).toEqual({ a: 1 });
});

test("in with and in a context it is read when it is bound", () => {
  const context = new LogContext();
  const { logs, records } = inMemory();
  let now = 1;
  const child = Loggers.forName("a", withContext(logs, context)).with({ a: lazy(() => now) });
  context.run({ b: lazy(() => now) }, () => {
    now = 2;
    child.info("Hi");
  });
  expect(records[0].fields).toEqual({ a: 1, b: 1 });
});
