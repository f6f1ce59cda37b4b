import fc from "fast-check";
import { Loggers } from "ignite-logging";
import { prettyFactory } from "ignite-logging/pino-pretty";
import { describe, expect, test } from "vitest";
import { sink, TEXT_BACKENDS } from "../support/backends.js";
import { sampleOrAll } from "../support/long-runs.js";

function textOf(act) {
  const { log, lines } = TEXT_BACKENDS[0][1]();
  act(log);
  return lines[0].replace(/^.*?\[test\] /, "");
}

function withStack(error, stack = `${error.name}: ${error.message}\n    at here`) {
  return Object.assign(error, { stack });
}

test("fields that the message lacks follow it", () => {
  const act = (log) => log.with({ req: "r1", id: 0 }).info("Joined [id={}]", 7, { zone: ["a"] }, 9);
  expect(textOf(act)).toBe("Joined [id=7] [req=r1, zone=[a], args=[9]]\n");
});

test("an error shows its properties, stack, members and causes", () => {
  const member = withStack(new RangeError("member", { cause: "text" }));
  const cause = withStack(new AggregateError([member], "many"));
  const error = Object.assign(withStack(new Error("outer", { cause })), { code: "E1" });
  expect(textOf((log) => log.error("Failed", error))).toBe(`Failed
    Error: outer [code=E1]
        at here
    Caused by: AggregateError: many
        at here
        errors[0]: RangeError: member
            at here
        Caused by: text
`);
});

test("a stack that says something else is shown whole", () => {
  const error = withStack(new Error("now"), "run@app.js:1");
  expect(textOf((log) => log.error("Failed", error))).toBe(
    "Failed\n    Error: now\n    run@app.js:1\n",
  );
});

test("each error in a field is told once", () => {
  const [first, second] = [withStack(new Error("first")), withStack(new Error("second"))];
  expect(
    textOf((log) => log.error("a={} b={}", first, second)),
  ).toBe(`a=Error: first b=Error: second
    Error: first
        at here
    b: Error: second
        at here
`);
});

const prettyWith = (options) => () => {
  const output = sink();
  return { ...output, factory: prettyFactory({ ...options, destination: output.stream }) };
};

describe.each([
  ...TEXT_BACKENDS,
  ["pino-pretty on a single line", prettyWith({ singleLine: true })],
  ["pino-pretty with a field in its format", prettyWith({ messageFormat: "{v} {msg}" })],
])("%s", (_name, make) => {
  test("no value, key, name or error forges a record or controls the terminal", () => {
    const pieces = [...'\n\r\x1b\x07\x08\x00\x7f\x85\x9b\u2028\u202e\\" a', "\r\n", "[ERROR]"];
    const hostile = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1 });
    fc.assert(
      fc.property(hostile, (text) => {
        const { factory, lines } = make();
        const error = Object.assign(new Error(text, { cause: text }), { name: text, [text]: text });
        const fields = { [text]: { [text]: text }, name: text, caller: text, hostname: text };
        Loggers.forName(`n${text}`, factory).error(`${text} v={}`, text, fields, error);
        expect(lines).toHaveLength(1);
        expect(lines[0]).not.toMatch(/(?!\n)[\p{Cc}\u2028\u202e]/u);
        expect(lines[0]).not.toMatch(/\n(?! {4}|$)/);
      }),
      { seed: 7, numRuns: sampleOrAll(50, 200) },
    );
  });

  test("an escape sequence stays visible as text", () => {
    const { factory, lines } = make();
    Loggers.forName("a", factory).info("Got {}", "\x1b[2J");
    expect(lines[0]).toContain("Got \\u001b[2J");
  });
});
