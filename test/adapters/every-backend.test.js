import fc from "fast-check";
import { IgniteLogger } from "ignite-logging";
import { describe, expect, test } from "vitest";
import { JSON_BACKENDS, keysInLine, recordOf, TEXT_BACKENDS } from "../support/backends.js";
import { shortOrLong } from "../support/long-runs.js";

const fail = () => {
  throw new Error("no");
};
const key = fc.oneof(
  fc.string(),
  fc.constantFrom(
    ..."level time msg message logger err pid hostname name type stack exception splat".split(" "),
    ..."__proto__ constructor prototype toString valueOf toJSON hasOwnProperty error".split(" "),
  ),
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.anything({
      key,
      maxDepth: 2,
      stringUnit: fc.constantFrom(...'a%s{}=\\"\n\x1b😀', "\ud800", "\udc00", "k={}"),
      withBigInt: true,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
    }),
    fc.constantFrom(Symbol("s"), fail, Buffer.from("b"), { toJSON: fail }, { toString: fail }),
    fc.constant(new Proxy({}, { get: fail, ownKeys: fail, getPrototypeOf: fail })),
    fc.dictionary(key, tie("value"), { maxKeys: 4 }).map(Object.freeze),
    tie("value").map((inner) => {
      const cycle = Object.defineProperty({ inner }, "bad", { get: fail, enumerable: true });
      return Object.assign(cycle, { cycle });
    }),
    fc.tuple(tie("value"), key, tie("value")).map(([cause, name, own]) =>
      Object.defineProperty(new AggregateError([own], "boom", { cause }), name, {
        value: own,
        enumerable: true,
      }),
    ),
  ),
}));
const template = fc.array(key, { maxLength: 3 }).map((keys) => keys.map((k) => `${k}={}`).join());
const call = fc.tuple(value, fc.oneof(template, value), fc.array(value, { maxLength: 4 }));

function forAnyCall(make, check) {
  fc.assert(
    fc.property(call, ([fields, first, rest]) => {
      const { log, lines } = make();
      log.with(fields).warn(first, ...rest);
      expect(lines).toHaveLength(1);
      check(lines[0], first, rest);
    }),
    { seed: 3, numRuns: shortOrLong(200, 1000) },
  );
}

describe.each(JSON_BACKENDS)("%s", (_name, make) => {
  test("any values in any position give one valid line with no key twice", () => {
    forAnyCall(make, (line) => {
      expect(line.indexOf("\n")).toBe(line.length - 1);
      expect(line).not.toMatch(/[^\\]\\ud[89a-f]/);
      const entry = JSON.parse(line);
      expect(keysInLine(line).sort()).toEqual(Object.keys(entry).sort());
      expect([entry.logger, typeof (entry.msg ?? entry.message)]).toEqual(["test", "string"]);
    });
  });

  test("primitives give the record's own message and fields, whatever they need escaped", () => {
    const text = fc.string({ unit: fc.constantFrom(...'a é"\\\n😀'), maxLength: 3 });
    const primitive = fc.oneof(
      text,
      fc.nat(3),
      fc.double({ noNaN: true, min: 0.001, max: 1e9 }),
      fc.boolean(),
    );
    const anchor = fc.tuple(fc.constantFrom("a=", "b=", "7=", '" '), primitive);
    fc.assert(
      fc.property(fc.array(anchor), primitive, (anchors, bound) => {
        const args = [
          anchors.map(([before]) => `${before}{}`).join(" "),
          ...anchors.map(([, given]) => given),
        ];
        const { log, entries } = make();
        log.with({ bound }).info(...args);
        const { message, fields } = recordOf(...args);
        expect(entries()[0].msg ?? entries()[0].message).toBe(message);
        expect(entries()[0]).toMatchObject({ bound, ...fields });
      }),
      { seed: 12, numRuns: shortOrLong(100, 500) },
    );
  });

  test("a message that a wrapper has changed is escaped afresh", () => {
    const { factory, entries } = make();
    const backend = factory.forName("test");
    const log = new IgniteLogger("test", {
      isEnabled: () => true,
      log: (record) => backend.log({ ...record, message: record.message.replace("a", '"') }),
    });
    log.info("a={}", 1);
    expect(entries()[0].msg ?? entries()[0].message).toBe('"=1');
  });

  test("the name, fields and error are those of the record", () => {
    const { log, entries } = make();
    const cause = Object.freeze(new AggregateError([new Error("member")], "many"));
    const args = ["%s /caf%c3%a9 [id={}]", 7, { nested: [cause] }, new TypeError("a", { cause })];
    log.error(...args);
    const { fields, message, errorData } = recordOf(...args);
    const { level, time, pid, hostname, msg, message: text, ...rest } = entries()[0];
    expect(msg ?? text).toBe(message);
    expect(rest).toEqual({ logger: "test", ...fields, err: errorData });
  });
});

describe.each(TEXT_BACKENDS)("%s", (_name, make) => {
  test("any values in any position give one record", () => {
    forAnyCall(make, (line) => {
      expect(line).toMatch(/^\S+ \[?WARN/);
      expect(line).not.toMatch(/\n(?! {4}|$)/);
    });
  });

  test("the stack is shown with its causes", () => {
    const { log, lines } = make();
    log.error("Failed", new Error("outer", { cause: new RangeError("inner") }));
    expect(lines[0]).toMatch(/Error: outer\n +at .*RangeError: inner\n +at /s);
  });
});
