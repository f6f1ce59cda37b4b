import { createRequire } from "node:module";
import { copyWithCause, ErrorGroup, findCause, IgniteError } from "ignite-logging/errors";
import { describe, expect, test } from "vitest";
import { JSON_BACKENDS, TEXT_BACKENDS } from "../support/backends.js";
import { needsBuild } from "../support/unit-mode.js";

function otherCopy() {
  needsBuild();
  return createRequire(import.meta.url)("../../dist/errors.cjs");
}

const TABLE = new ErrorGroup("TBL", 2);
const NOT_FOUND = TABLE.code(1);
const EXISTS = TABLE.code(2);

class NotFoundError extends IgniteError {
  #table;
  constructor({ table }) {
    super(NOT_FOUND, `No table ${table.toUpperCase()}`);
    this.#table = table;
    this.retry = false;
  }
  get table() {
    return this.#table;
  }
}

describe("codes", () => {
  test("a code packs its group and number, and reads as text", () => {
    expect([String(NOT_FOUND), "".concat(NOT_FOUND), JSON.stringify(NOT_FOUND)]).toEqual([
      "IGN-TBL-0001",
      "IGN-TBL-0001",
      '"IGN-TBL-0001"',
    ]);
    expect([NOT_FOUND.value, Number(NOT_FOUND)]).toEqual([(2 << 16) | 1, (2 << 16) | 1]);
    expect(NOT_FOUND.group).toBe(TABLE);
    expect([NOT_FOUND.group.number, NOT_FOUND.number]).toEqual([2, 1]);
    expect(new ErrorGroup("MAX", 65_535).code(65_535).value).toBe(2 ** 32 - 1);
  });

  test("a number used twice in a group throws, and there is no registry beyond the group", () => {
    expect(() => TABLE.code(1)).toThrow("IGN-TBL-0001 is defined twice");
    expect(new ErrorGroup("TBL", 2).code(1).value).toBe(NOT_FOUND.value);
  });

  test.for([-1, 65_536, 1.5, "1"])("the number %j throws", (number) => {
    expect(() => TABLE.code(number)).toThrow(/code number from 0 to 65535/);
    expect(() => new ErrorGroup("A", number)).toThrow(/group number/);
  });

  test("a bad name or code throws", () => {
    expect(() => new ErrorGroup("a-b", 1)).toThrow(/group name/);
    expect(() => new IgniteError("No code")).toThrow(/ErrorGroup.code/);
  });
});

describe("IgniteError", () => {
  test("the trace id is a new UUID, or the first one down the chain", () => {
    const root = new IgniteError(NOT_FOUND, "root");
    expect(root.traceId).toMatch(
      /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/,
    );
    expect(new IgniteError(NOT_FOUND, "other").traceId).not.toBe(root.traceId);
    const cause = Object.assign(new Error("between", { cause: root }), { traceId: "no uuid" });
    expect(new IgniteError(EXISTS, "outer", { cause }).traceId).toBe(root.traceId);
  });

  test("the name and the stack follow the class, in the build too", () => {
    expect(new NotFoundError({ table: "t" }).stack).toMatch(/^NotFoundError: No table T\n/);
    expect(new (otherCopy().IgniteError)(EXISTS, "a").stack).toMatch(/^IgniteError: a\n/);
  });

  test("instanceof holds across the two builds, and is exact for subclasses", () => {
    const foreign = new (otherCopy().IgniteError)(EXISTS, "a");
    expect([foreign instanceof IgniteError, foreign instanceof NotFoundError]).toEqual([
      true,
      false,
    ]);
    expect([new Error() instanceof IgniteError, null instanceof IgniteError]).toEqual([
      false,
      false,
    ]);
  });

  test.for(JSON_BACKENDS)("code and trace id reach %s", ([, make]) => {
    const { log, entries } = make();
    const error = new IgniteError(NOT_FOUND, "a");
    log.error(error);
    expect(entries()[0].err).toMatchObject({ code: "IGN-TBL-0001", traceId: error.traceId });
  });

  test.for(TEXT_BACKENDS)("code and trace id reach %s", ([, make]) => {
    const { log, lines } = make();
    const error = new IgniteError(NOT_FOUND, "a");
    log.error("Failed", error);
    expect(lines[0]).toMatch(new RegExp(`IGN-TBL-0001.*${error.traceId}`, "s"));
  });
});

test("findCause searches by class or code, and ends at a cycle", () => {
  const reset = Object.assign(new RangeError("reset"), { code: "ECONNRESET" });
  const middle = new IgniteError(NOT_FOUND, "middle", { cause: reset });
  const top = new Error("top", { cause: middle });
  reset.cause = top;
  expect(findCause(top, Error)).toBe(top);
  for (const wanted of [RangeError, "ECONNRESET"]) expect(findCause(top, wanted)).toBe(reset);
  for (const wanted of [NOT_FOUND, "IGN-TBL-0001"]) expect(findCause(top, wanted)).toBe(middle);
  expect([findCause(top, EXISTS), findCause(null, Error)]).toEqual([undefined, undefined]);
  expect(() => findCause(top)).toThrow(/class or an error code/);
});

describe("copyWithCause", () => {
  test("keeps class, code, trace id and properties, with the current stack", () => {
    const original = Object.freeze(new NotFoundError({ table: "t" }));
    const copy = (function rethrowHere() {
      return copyWithCause(original);
    })();
    expect(copy).toBeInstanceOf(NotFoundError);
    expect({ ...copy }).toEqual({ code: NOT_FOUND, traceId: original.traceId, retry: false });
    expect(copy.table).toBe("t");
    expect(copy.cause).toBe(original);
    expect(copy.stack).toMatch(/^NotFoundError: No table T\n +at rethrowHere /);
  });

  test("copies built-in errors", () => {
    expect(copyWithCause(new AggregateError([1], "many")).errors).toEqual([1]);
    const abort = copyWithCause(new DOMException("stop", "AbortError"));
    expect([abort.name, abort.message, abort.code]).toEqual(["AbortError", "stop", 20]);
    expect(() => copyWithCause("text")).toThrow(/an Error/);
  });
});
