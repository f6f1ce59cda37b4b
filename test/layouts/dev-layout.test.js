import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import { consoleFactory, Loggers, withRedaction } from "ignite-logging";
import { LogContext, withContext } from "ignite-logging/context";
import { devLayout } from "ignite-logging/layouts";
import { expect, test, vi } from "vitest";
import { sink } from "../support/backends.js";
import { sampleOrAll } from "../support/long-runs.js";

const context = new LogContext();

function written(act, colour = false) {
  const { stream, lines } = sink();
  const output = consoleFactory({ format: devLayout({ colour }), destination: stream });
  const factory = withContext(withRedaction(output, ["pin"]), context);
  act(Loggers.forName("a", factory), factory);
  return lines.join("");
}
/** Without the time, the level and the name. */
const bodyOf = (...args) => written((log) => log.info(...args)).slice(32, -1);

test("the time is short and local, and the level and the logger are aligned", () => {
  vi.spyOn(Date, "now").mockReturnValue(new Date(2026, 11, 20, 9, 15, 2, 114).getTime());
  const text = written((log, factory) => [
    Loggers.forName("shop.orders.db", factory).error("One"),
    log.info("Two"),
  ]);
  expect(text).toBe(
    "09:15:02.114 ERROR shop.orders.db One\n09:15:02.114 INFO  a              Two\n",
  );
});

test("the values stand out in the sentence, and the dim context follows the call's fields", () => {
  const act = (log) =>
    context.run({ id: "r1", n: 0 }, () => log.info("Got {} [n={}]", "x", 2, { own: 1 }));
  expect(written(act).slice(32)).toBe("Got x [n=2]  own=1 id=r1\n");
  const coloured = written(act, true);
  expect(coloured).toContain("Got \x1b[1;36mx\x1b[0m [n=\x1b[1;36m2\x1b[0m]");
  expect(coloured).toContain("\x1b[2mid=r1\x1b[0m");
});

test("a string is quoted where it could be misread", () => {
  const fields = { a: "ok", b: "two words", c: "", d: "7", e: 7, f: "null", g: "x=1", "h i": 1 };
  expect(bodyOf("Hi", fields)).toBe(
    'Hi  a=ok b="two words" c="" d="7" e=7 f="null" g="x=1" "h i"=1',
  );
});

test("small objects are inline, large ones indented, and long lists cut with their count", () => {
  expect(bodyOf("Hi", { user: { id: 1, roles: ["a"] } })).toBe("Hi  user={ id: 1, roles: [a] }");
  const large = { note: "x".repeat(80), more: "y".repeat(80), ids: Array(300).fill(1) };
  expect(bodyOf("Saved [order={}]", large).split("\n    ")).toEqual([
    "Saved [order={…}]",
    "order={",
    `  note: ${large.note}`,
    `  more: ${large.more}`,
    `  ids: [${"1, ".repeat(20)}… 280 more]`,
    "}",
  ]);
});

test("causes are shown, and the frames of Node and of dependencies are counted", () => {
  const frames = [
    "own (/app/a.js:1:1)",
    "f (/app/node_modules/@a/b/c.js:1:1)",
    "node:internal/x:1:1",
    "last (/app/b.js:1:1)",
  ];
  const stack = `Error: outer${frames.map((frame) => `\n    at ${frame}`).join("")}`;
  const error = Object.assign(new Error("outer", { cause: "text" }), { stack, code: 7 });
  expect(bodyOf("Failed", error).split("\n    ")).toEqual([
    "Failed",
    "Error: outer",
    "    code=7",
    "    at own (/app/a.js:1:1)",
    "    … 2 frames in @a/b, node",
    "    at last (/app/b.js:1:1)",
    "Caused by: text",
  ]);
});

test("a secret that only the whole message gives away stays hidden", () => {
  expect(bodyOf("{}={}", "x pin", "s3cret")).toBe("x pin=[Redacted]");
});

test("colour codes are left out wherever they stand, and other controls stay escaped", () => {
  const linesWith = (paint) => {
    const error = new Error(paint("boom"), { cause: paint("why") });
    error.stack = `Error: ${paint("boom")}\n${paint("    at main (app.js:1:1)")}`;
    const fields = { [paint("k")]: [paint("a b")], text: paint("one\ntwo"), word: paint("w") };
    return bodyOf(`${paint("Built")} {} \x1b[2J`, paint("app.js"), fields, error);
  };
  const plain = linesWith((text) => text);
  expect(plain).toContain("Built app.js \\u001b[2J");
  expect(linesWith((text) => `\x1b[32m${text}\x1b[39m`)).toBe(plain);
  expect(bodyOf("\x1b[\x1b[0m8m")).toBe("\\u001b[8m");
});

test("no value drives the terminal, passes for a record or is dropped, and colour adds only colour", () => {
  vi.spyOn(Date, "now").mockReturnValue(0);
  const text = fc.string({ unit: fc.constantFrom(...'a \n\r\x1b\x9b\u202e"$&') });
  const value = fc.oneof(
    text,
    fc.dictionary(text, fc.oneof(text, fc.array(text))),
    text.map((t) => new Error(t, { cause: t })),
  );
  fc.assert(
    fc.property(text, value, text, value, (start, first, key, second) => {
      const act = (log) => log.info(`${start} {}`, first, { [key]: [second, "mark"], second });
      const plain = written(act);
      // biome-ignore lint/suspicious/noControlCharactersInRegex: they must not be there
      expect(plain).not.toMatch(/[\r\x1b\x9b\u202e]|\n(?! {4}|$)/);
      expect(plain).toContain("mark");
      expect(stripVTControlCharacters(written(act, true))).toBe(plain);
    }),
    { seed: 17, numRuns: sampleOrAll(100, 500) },
  );
});

test("a bad option throws", () => {
  expect(() => devLayout({ color: true })).toThrow(/colour, got "color"/);
  expect(() => devLayout({ colour: 1 })).toThrow(/colour as a boolean/);
});
