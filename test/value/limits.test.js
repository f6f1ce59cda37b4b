import { expect, test } from "vitest";
import { onEveryBackend, recordOf } from "../support/backends.js";
import { run } from "../support/processes.js";

const MI = 2 ** 20;
const nested = (depth) => (depth ? { in: nested(depth - 1) } : "end");
const numbers = (length) => Array.from({ length }, (_, index) => index);

test("depth 16 is whole and 17 is cut", () => {
  expect(recordOf("v={}", nested(16)).fields.v).toEqual(nested(16));
  expect(JSON.stringify(recordOf("v={}", nested(17)).fields.v)).toBe(
    JSON.stringify(nested(16)).replace("end", "[Truncated: depth limit 16]"),
  );
});

test("10,000 values are whole, and the limit is for the record", () => {
  expect(recordOf("v={}", numbers(10_000)).fields.v).toEqual(numbers(10_000));
  const { fields } = recordOf("a={} b={} id={}", numbers(6000), numbers(6000), 7);
  expect(fields.b).toEqual([...numbers(4000), "[Truncated: limit of 10000 values]"]);
  expect(fields.id).toBe(7);
});

test("an object with too many keys ends in a marker", () => {
  const { v } = recordOf("v={}", { ...numbers(10_001) }).fields;
  expect([v[9999], v[10_000], v["..."]]).toEqual([9999, undefined, expect.stringMatching(/Trunc/)]);
});

test("1 Mi characters are whole, and more are cut in a value and in a message", () => {
  const text = "x".repeat(MI);
  const cut = `${text}[Truncated: text limit]`;
  expect(recordOf("v={}", text).fields.v === text).toBe(true);
  expect(recordOf("v={}", `${text}y`).fields.v === cut).toBe(true);
  for (const args of [[`${text}y`], ["{}{}", text, "y"], [() => `${text}y`]]) {
    expect(recordOf(...args).message === cut).toBe(true);
  }
});

test("a cut does not leave half a character", () => {
  expect(recordOf(`${"x".repeat(MI - 1)}😀`).message.isWellFormed()).toBe(true);
});

test("the limits bound the work: an endless value is read a bounded number of times", () => {
  let reads = 0;
  const endless = (make) =>
    new Proxy(make(), {
      get(target, key) {
        if (!["a", "b", "cause", "errors", "code"].includes(key)) return target[key];
        reads++;
        return endless(make);
      },
    });
  for (const make of [() => ({ a: 0, b: 0 }), () => new Error("again")]) {
    reads = 0;
    expect(JSON.stringify(recordOf("v={}", endless(make)).fields)).toContain("Truncated");
    expect(reads).toBeLessThan(25_000);
  }
});

const HUGE = {
  "a 200 MB Buffer": "Buffer.alloc(200e6, 97)",
  "20,000 causes":
    "Array.from({ length: 20000 }).reduce((cause) => new Error('link', { cause }), undefined)",
  "a graph of billions": "Array.from({ length: 12 }).reduce((v) => Array(10).fill(v), 1)",
  "10,000 references to a long string": "Array(10000).fill('x'.repeat(2 ** 20))",
  "the same, of control characters": "Array(10000).fill('\\x01'.repeat(2 ** 20))",
  "a sparse array": "Array(2 ** 32 - 1)",
  "a huge BigInt": "[1n << 500_000_000n, ...Array(9999).fill(1n << 3_000_000n)]",
};

test.for(Object.entries(HUGE))("%s is cut on every backend in a 512 MB heap", async ([, value]) => {
  const { stdout, stderr } = await run(
    `const value = ${value};
    const cut = [];
    const stream = new Writable({ write(line, _, done) { cut.push(line.includes("[Truncated")); done(); } });
    for (const factory of [
      consoleFactory({ destination: stream }),
      consoleFactory({ destination: stream, format: "json" }),
      pinoFactory(pino(stream)),
      prettyFactory({ destination: stream }),
      winstonFactory(winston.createLogger({ transports: new winston.transports.Stream({ stream }) })),
    ]) Loggers.forName("a", withRedaction(factory, ["k"])).info("Got v={} and {}", value, value);
    console.log(cut.join());`,
    { flags: ["--max-old-space-size=512"] },
  );
  expect([stdout, stderr]).toEqual(["true,true,true,true,true\n", ""]);
});

const SIBLINGS = { userId: 7, user: { roles: ["a"] }, ids: numbers(500), note: "n".repeat(2000) };
const tree = (depth, width) => numbers(depth).reduce((v) => Array(width).fill(v), 1);

test.for([
  ["a Buffer", Buffer.alloc(20_000)],
  ["a list", numbers(20_000)],
  ["a list that just fits", numbers(9998)],
  ["a list of objects", numbers(20_000).map((id) => ({ id }))],
  ["an object", { ...numbers(20_000) }],
  ["a Map", new Map(numbers(20_000).entries())],
  ["a wide tree", tree(12, 10)],
  ["a narrow tree", tree(14, 3)],
  ["several lists", { a: numbers(20_000), b: numbers(20_000) }],
  ["long texts", Array(50).fill("x".repeat(MI))],
])("%s that is too large costs its siblings nothing", ([, body]) => {
  const error = Object.assign(new Error("boom"), { body }, SIBLINGS);
  expect(recordOf("Hi", { body, ...SIBLINGS }).fields).toMatchObject(SIBLINGS);
  expect(recordOf("Hi", { in: { body, ...SIBLINGS } }).fields.in).toMatchObject(SIBLINGS);
  expect(recordOf("Hi", SIBLINGS, error)).toMatchObject({ errorData: SIBLINGS, fields: SIBLINGS });
  expect(recordOf("body={} user={}", body, SIBLINGS.user).fields.user).toEqual(SIBLINGS.user);
});

test("a large Buffer is its length and first bytes, on every backend", () => {
  const fields = { body: Buffer.alloc(20_000, 1), userId: 7 };
  expect(recordOf("Hi", fields).fields.body).toEqual({
    type: "Buffer",
    length: 20_000,
    data: [...Array(64).fill(1), "[Truncated: limit of 10000 values]"],
  });
  for (const text of onEveryBackend((log) => log.info("Hi", fields))) {
    expect(text).toMatch(/20000.*userId\W+7/s);
    expect(text.length).toBeLessThan(2000);
  }
});

test("a text that is too long leaves the rest of the message", () => {
  const { message } = recordOf("Got {} from {}", "x".repeat(2 * MI), "n1");
  expect(message.slice(-31)).toBe("x[Truncated: text limit] from n1".slice(-31));
});
