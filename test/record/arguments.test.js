import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sortArguments } from "../../src/record/arguments.js";
import { inMemory, JSON_BACKENDS, recordOf, TEXT_BACKENDS } from "../support/backends.js";

const E = new Error("boom");
const BOOM = { type: "Error", message: "boom", stack: E.stack };
const TAKEN = { code: "23505", message: "taken" };
const BOUND = "Bound [port={}, host={}]";

/** The call, its message, its fields and its error. */
const CALLS = [
  [
    [BOUND, undefined, "h", { try: 2 }],
    "Bound [port=undefined, host=h]",
    { port: null, host: "h", try: 2 },
  ],
  [[BOUND, null, "h", { try: 2 }], "Bound [port=null, host=h]", { port: null, host: "h", try: 2 }],
  [[BOUND, null, "h", undefined], "Bound [port=null, host=h]", { port: null, host: "h" }],
  [["Retry [cause={}]", E, { try: 2 }], "Retry [cause=Error: boom]", { cause: BOOM, try: 2 }, BOOM],
  [["Lost [node={}]", E, { id: 2 }], 'Lost [node={"id":2}]', { node: { id: 2 } }, BOOM],
  [["Lost [id={}]", 7, E, { try: 2 }], "Lost [id=7]", { id: 7, try: 2 }, BOOM],
  [
    ["Failed [id={}]", TAKEN, 7],
    "Failed [id=7]",
    { id: 7 },
    { type: "Error", stack: "", ...TAKEN },
  ],
  [["Failed", TAKEN], "Failed", { code: "23505", message_: "taken" }],
  [["Failed", { err: E }], "Failed", {}, BOOM],
  [["Failed", { err: E }, E], "Failed", {}, BOOM],
  [[{ err: E, id: 7 }, "Failed"], "Failed", { id: 7 }, BOOM],
  [["Failed", { reason: E }], "Failed", { reason: BOOM }, BOOM],
  [["Failed", { err: "text" }], "Failed", { err_: "text" }],
];

describe.each(JSON_BACKENDS)("%s", (_name, make) => {
  test.for(CALLS)("%j", ([call, message, fields, error]) => {
    const { log, entries } = make();
    log.info(...call);
    const { level, time, pid, hostname, logger, msg, message: text, err, ...rest } = entries()[0];
    expect([msg ?? text, rest, err]).toEqual([message, fields, error]);
  });
});

describe.each(TEXT_BACKENDS)("%s", (_name, make) => {
  test.for(CALLS)("%j", ([call, message, , error]) => {
    const { log, lines } = make();
    log.info(...call);
    expect(lines[0]).toContain(message);
    expect(/\n +(Error|"message"): "?(boom|taken)/.test(lines[0])).toBe(!!error);
  });

  test("CRLF is one line break", () => {
    const { log, lines } = make();
    log.info("one\r\ntwo\rthree");
    expect(lines[0]).toContain("one\n    two\\u000dthree");
  });
});

test("an error under err is the record's, and a second one is kept", () => {
  const other = new RangeError("other");
  expect(recordOf("Failed", { first: other, err: E }).error).toBe(E);
  expect(recordOf("Failed", { err: other }, E).fields.err_.message).toBe("other");
});

test.for([
  [["Starting up {}", "Nest"], "Starting up {}", { args: ["Nest"] }],
  [["Started"], "Started", {}],
  [[{ a: 1 }], '{"a":1}', { a: 1 }],
])("log(%j) has no level, and is info", ([args, message, fields]) => {
  const { log, records } = inMemory();
  log.log(...args);
  expect(records.map((r) => [r.level, r.message, r.fields])).toEqual([["info", message, fields]]);
});

test("sorting changes nothing", () => {
  const args = Object.freeze([E, 7, "spare", Object.freeze({ a: 1 })]);
  expect(sortArguments(args, ["id"])).toEqual({
    values: [7],
    error: E,
    spares: ["spare", { a: 1 }],
  });
});

describe("whatever the values, each form puts each under its own key", () => {
  const value = fc.oneof(
    fc.constantFrom(null, undefined, TAKEN, {}, [1], new Date(0), new Map([["a", 1]])),
    fc.string().map((text) => new TypeError(text)),
    fc.record({ a: fc.integer() }),
    fc.string(),
    fc.integer(),
  );
  const anchors = fc.uniqueArray(fc.tuple(fc.constantFrom("a", "b", "c", "cause"), value), {
    selector: ([key]) => key,
    minLength: 1,
  });
  const FIELDS = { extra: 1 };
  const startsWithError = ([[, first]]) => first instanceof Error;
  const startsWithThrown = (pairs) => startsWithError(pairs) || pairs[0][1] === TAKEN;
  const never = () => false;

  // The last column is the ambiguity that docs/calls.md lists for the form.
  test.for([
    ["values alone", (t, v) => [t, ...v], {}, undefined, never],
    ["an error first", (t, v) => [t, E, ...v], {}, E, (pairs) => pairs[0][0] === "cause"],
    ["an error first, and fields", (t, v) => [t, E, ...v, FIELDS], FIELDS, E, never],
    ["pino's order", (t, v) => [FIELDS, t, ...v], FIELDS, undefined, never],
    ["pino's order with an error", (t, v) => [E, t, ...v], {}, E, never],
    [
      "fields last",
      (t, v) => [t, ...v, FIELDS],
      FIELDS,
      undefined,
      (pairs) => startsWithError(pairs) && pairs[0][0] !== "cause",
    ],
    ["an error last", (t, v) => [t, ...v, E], {}, E, startsWithError],
    ["fields, then an error", (t, v) => [t, ...v, FIELDS, E], FIELDS, E, startsWithError],
    ["an error, then fields", (t, v) => [t, ...v, E, FIELDS], FIELDS, E, startsWithError],
    ["no error last", (t, v) => [t, ...v, undefined], {}, undefined, startsWithThrown],
    [
      "a thrown string last",
      (t, v) => [t, ...v, "x"],
      { args: ["x"] },
      undefined,
      (pairs) => startsWithThrown(pairs) || (pairs[0][1] ?? null) === null,
    ],
  ])("%s", ([, arrange, extra, error, isAmbiguous]) => {
    fc.assert(
      fc.property(anchors, (pairs) => {
        fc.pre(!isAmbiguous(pairs));
        const values = pairs.map(([, given]) => given);
        const record = recordOf(...arrange(pairs.map(([key]) => `${key}={}`).join(" "), values));
        const own = pairs.map(([key, given]) => [key, recordOf("v={}", given).fields.v]);
        expect(record.fields).toEqual({ ...Object.fromEntries(own), ...extra });
        expect(record.error).toBe(error ?? values.find((given) => given instanceof Error));
      }),
      { seed: 8, numRuns: 300 },
    );
  });
});
