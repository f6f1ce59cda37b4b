import { expect, test } from "vitest";
import { recordOf } from "../support/backends.js";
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
