import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { recordOf } from "../support/backends.js";

const E = new Error("boom");
const SEED = { seed: 20_261_220, numRuns: 500 };

const CONTRACT = [
  ["Created [name={}, parts={}]", ["t", 4], "Created [name=t, parts=4]", { name: "t", parts: 4 }],
  ["Created [name=<>, parts=<>]", ["t", 4], "Created [name=t, parts=4]", { name: "t", parts: 4 }],
  ["Node <> left", ["n1"], "Node n1 left"],
  ["Ran a <> b [rows={}]", [3], "Ran a <> b [rows=3]", { rows: 3 }],
  ["Body \\{} from {}", ["n1"], "Body {} from n1"],
  ["Body \\{} from <>", ["n1"], "Body {} from n1"],
  ["Dir C:\\\\{}", ["db"], "Dir C:\\db"],
  ["Body {} is 100%s", [], "Body {} is 100%s"],
  ["{} and {}", ["{}"], "{} and {}"],
  ["Paused [duration={}ms]", [512], "Paused [duration=512ms]", { duration: 512 }],
  ["heap [max={}], stack [max={}]", [1, 2], "heap [max=1], stack [max=2]", { max: 1, max_: 2 }],
  ["Failed [id={}]", [E, 7], "Failed [id=7]", { id: 7 }, E],
  ["Failed [id={}]", [7, E], "Failed [id=7]", { id: 7 }, E],
  ["Failed [id={}]", [null, 7], "Failed [id=7]", { id: 7 }],
  ["Failed [id={}]", [7, undefined], "Failed [id=7]", { id: 7 }],
  ["Failed: {}", [E], "Failed: Error: boom", {}, E],
  ["Failed", ["boom"], "Failed", { args: ["boom"] }],
  ["Joined [id={}]", [7, { zone: "a" }], "Joined [id=7]", { id: 7, zone: "a" }],
  ["Peers {}", [["a", [1, 2]]], "Peers [a, [1, 2]]"],
  ["Config {}", [{ a: 1 }], 'Config {"a":1}'],
];

const EDGES = [
  ["a = {} b='{}' c=\"{}\"", [1, 2, 3], "a = 1 b='2' c=\"3\"", { a: 1, b: 2, c: 3 }],
  ["[größe.max-1_x={}]", [1], "[größe.max-1_x=1]", { "größe.max-1_x": 1 }],
  ["a == {} b <= {} c: {}", [1, 2, 3], "a == 1 b <= 2 c: 3"],
  ["a={}{}", [1, 2], "a=12", { a: 1 }],
  ["a=\\{} b={}", [1], "a={} b=1", { b: 1 }],
  ["\\<> \\\\<> {}", [1], "<> \\\\<> 1"],
  ["\\\\\\{}", [1], "\\\\1"],
  ["As \\{} is", [], "As \\{} is"],
  ["a={} b={}", [1], "a=1 b={}", { a: 1 }],
  ["a=<> b=<>", [1], "a=1 b=<>", { a: 1 }],
  ["a={} b={}", [null, undefined], "a=null b=undefined", { a: null, b: null }],
  ["level={} err={}", [1, 2], "level=1 err=2", { level_: 1, err_: 2 }],
  ["a={} a={} a_={} a={}", [1, 2, 3, 4], "a=1 a=2 a_=3 a=4", { a: 1, a_: 2, a__: 3, a___: 4 }],
  ["constructor={}", [1], "constructor=1", { constructor: 1 }],
  ["id={}", [1, { id: 2, msg: 3 }, { id: 4 }], "id=1", { id: 1, id_: 2, msg_: 3, id__: 4 }],
  ["args={}", [1, 2, [3]], "args=1", { args: 1, args_: [2, [3]] }],
  ["Got {}", [E, new RangeError("second")], "Got RangeError: second", {}, E],
  ["Failed", [undefined], "Failed"],
];

describe.each([
  ["the contract's table", CONTRACT],
  ["edges", EDGES],
])("%s", (_name, rows) => {
  test.for(rows)("%s with %j", ([template, args, message, fields = {}, error]) => {
    const record = recordOf(template, ...args);
    expect(record).toMatchObject({ template, message });
    expect(record.fields).toEqual(fields);
    expect(record.error).toBe(error);
  });
});

describe("properties", () => {
  const literal = fc.string({ unit: fc.constantFrom(..."ab %s{=[]'é") });
  const tricky = fc.string({ unit: fc.constantFrom("{}", "<>", "\\", "%s", "$&", "a=", " ") });

  test("either spelling interleaves the literals with arguments that are never parsed", () => {
    const parts = fc.array(fc.tuple(literal, tricky), { minLength: 1 });
    fc.assert(
      fc.property(parts, fc.constantFrom("{}", "<>"), (pairs, anchor) => {
        const template = pairs.map(([text]) => text + anchor).join("");
        const { message } = recordOf(template, ...pairs.map(([, value]) => value));
        expect(message).toBe(pairs.flat().join(""));
      }),
      SEED,
    );
  });

  test("with no arguments any template is written as it is", () => {
    fc.assert(
      fc.property(tricky, (template) => recordOf(template).message === template),
      SEED,
    );
  });

  test("a number reads as the language writes it", () => {
    const examples = [
      [999],
      [1000],
      [1001],
      [2 ** 31 - 1],
      [2 ** 31],
      [-1001],
      [1000.5],
      [1.001],
      [0.5],
      [2147483.647],
      [2147483.648],
      [1.0005],
    ];
    const decimal = fc
      .tuple(fc.nat(), fc.constantFrom(10, 100, 1000, 10_000))
      .map(([n, d]) => n / d);
    fc.assert(
      fc.property(
        fc.oneof(fc.integer(), fc.double(), decimal),
        (n) => recordOf("{}", n).message === `${n}`,
      ),
      { ...SEED, examples },
    );
  });

  test("no argument is dropped, whatever the template", () => {
    fc.assert(
      fc.property(tricky, fc.integer({ min: 1, max: 6 }), (template, count) => {
        const args = Array.from({ length: count }, (_, index) => `value-${index}`);
        const { message, fields } = recordOf(template, ...args);
        for (const arg of args) expect(message + JSON.stringify(fields)).toContain(arg);
      }),
      SEED,
    );
  });

  test("every keyed anchor gets a field of its own, with its type", () => {
    const key = fc.constantFrom("a", "a_", "b", "level", "level_", "__proto__", "toString");
    const value = fc.oneof(fc.integer(), fc.boolean(), tricky);
    fc.assert(
      fc.property(fc.array(fc.tuple(key, value)), (pairs) => {
        const values = pairs.map(([, given]) => given);
        const { fields } = recordOf(pairs.map(([name]) => `${name}={}`).join(" "), ...values);
        expect(Object.values(fields)).toEqual(values);
      }),
      SEED,
    );
  });
});
