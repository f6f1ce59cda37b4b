import fc from "fast-check";
import { Loggers, withRedaction } from "ignite-logging";
import { asPinoLogger } from "ignite-logging/bridges";
import { winstonFactory } from "ignite-logging/winston";
import { describe, expect, test, vi } from "vitest";
import winston from "winston";
import { inMemory, onEveryBackend, recordOf, sink } from "../support/backends.js";
import { sampleOrAll } from "../support/long-runs.js";
import { onPino } from "../support/pino.js";
import { run } from "../support/processes.js";

const E = new Error("boom");
const JSON_TEXT = `Got ${JSON.stringify({ headers: {} })}`;

describe("a tagged template", () => {
  const tagOf = (pieces) => Object.assign([...pieces], { raw: pieces });
  const hide = (factory) => withRedaction(factory, ["pin"]);

  test("is the template with anchors, on every level", () => {
    const { log, records } = inMemory();
    for (const level of ["trace", "debug", "info", "warn", "error", "fatal"])
      log[level]`User ${"ann"} has [n=${3}]`;
    log.info`Only {} text\u`;
    const expected = {
      template: "User {} has [n={}]",
      message: "User ann has [n=3]",
      fields: { n: 3 },
    };
    expect(records).toMatchObject([...Array(6).fill(expected), { message: "Only {} text\\u" }]);
  });

  test("writes the same bytes as that on every backend, with and without redaction", () => {
    vi.spyOn(Date, "now").mockReturnValue(0);
    const piece = fc.constantFrom(
      "",
      " ",
      " a=",
      " pin=",
      "pin: ",
      ' {"b":',
      "} ",
      " <> ",
      " %s ",
      " err=",
    );
    const value = fc.constantFrom("x", 1.5, null, undefined, { pin: 1 }, [E], E, new Date(0));
    fc.assert(
      fc.property(
        fc.array(fc.tuple(piece, value), { minLength: 1, maxLength: 3 }),
        piece,
        (pairs, end) => {
          const pieces = [...pairs.map(([text]) => text), end];
          const values = pairs.map(([, given]) => given);
          // With these the template would be taken for JSON, which a tag never is.
          fc.pre(!pieces.includes(' {"b":') || values.some((given) => typeof given !== "object"));
          for (const wrap of [undefined, hide]) {
            const tagged = onEveryBackend((log) => log.info(tagOf(pieces), ...values), wrap);
            expect(tagged).toEqual(
              onEveryBackend((log) => log.info(pieces.join("{}"), ...values), wrap),
            );
          }
        },
      ),
      { seed: 18, numRuns: sampleOrAll(25, 100) },
    );
  });

  test("keeps any text around its values, also when redaction builds the message again", () => {
    const piece = fc.string({ unit: fc.constantFrom("{}", "<>", "\\", "{", "}", "<", ">", "a") });
    fc.assert(
      fc.property(piece, piece, piece, (a, b, c) => {
        const { log, records } = inMemory(hide);
        log.info(tagOf([a, `${b} pin=`, ` ${c} n=`, c]), "x", "s3cret", 7);
        expect(records[0].message).toBe(`${a}x${b} pin=[Redacted] ${c} n=7${c}`);
        expect(records[0].fields).toEqual({ pin: "[Redacted]", n: 7 });
      }),
      { seed: 18, numRuns: sampleOrAll(300, 1000) },
    );
  });
});

test.for([
  [[JSON_TEXT, { jobId: 7 }], JSON_TEXT, { jobId: 7 }],
  [[JSON_TEXT, E], JSON_TEXT, {}, E],
  [[JSON_TEXT, { jobId: 7 }, E], JSON_TEXT, { jobId: 7 }, E],
  [[{ jobId: 7 }, JSON_TEXT, E], JSON_TEXT, { jobId: 7 }, E],
  [[{ jobId: 7 }, "a \\{} \\\\<>"], "a \\{} \\\\<>", { jobId: 7 }],
  [[JSON_TEXT, 7], 'Got {"headers":7}', {}],
  [["Config {}", { a: 1 }], 'Config {"a":1}', {}],
  [["{a} and {}", { a: 1 }], '{a} and {"a":1}', {}],
  [["Set {a={}}", { b: 1 }], 'Set {a={"b":1}}', { a: { b: 1 } }],
  [[{ msg: "Hi {}", id: 1 }], "Hi {}", { id: 1 }],
  [[{ message: "Hi", id: 1 }, E], "Hi", { id: 1 }, E],
  [[{ msg: "Hi", message: "other", err: E }], "Hi", { message_: "other" }, E],
  [[{ err: E, id: 1 }], "boom", { id: 1 }, E],
  [[{ message: 7 }], '{"message":7}', { message_: 7 }],
  [[undefined, "Failed"], "Failed", {}],
  [[null, "Failed [id={}]", 7], "Failed [id=7]", { id: 7 }],
])("%j", ([call, message, fields, error]) => {
  const record = recordOf(...call);
  expect([record.message, record.fields, record.error]).toEqual([message, fields, error]);
});

test("a message that an object holds is hidden under that key", () => {
  const onItsOwn = onPino({ redact: ["message"] });
  const { log, records } = inMemory((logs) => withRedaction(logs, ["message"]));
  for (const each of [onItsOwn.log, log]) each.info({ message: "s3cret" });
  expect([onItsOwn.entries()[0].msg, records[0].message]).toEqual(["[Redacted]", "[Redacted]"]);
  expect(JSON.stringify(records)).not.toContain("s3cret");
});

test.for([
  [["verbose", "n={}", 1], { level: "debug", message: "n=1", fields: { n: 1 } }],
  [["http", "Hi"], { level: "debug", message: "Hi", fields: {} }],
  [["silly", "Hi"], { level: "trace", message: "Hi", fields: {} }],
  [["warning", "Hi"], { level: "warn", message: "Hi", fields: {} }],
  [["verbose"], { level: "info", message: "verbose", fields: {} }],
  [
    [{ level: "error", message: "Failed", id: 7 }],
    { level: "error", message: "Failed", fields: { id: 7 } },
  ],
  [[{ level: "silly", message: "Hi" }], { level: "trace", message: "Hi", fields: {} }],
  [
    [{ level: "audit", message: "Hi" }],
    { level: "error", message: "Hi", fields: { unknownLevel: "audit" } },
  ],
  [[{ level: "gold" }], { level: "info", message: '{"level":"gold"}', fields: { level_: "gold" } }],
])("log(%j)", ([call, expected]) => {
  const { log, records } = inMemory();
  log.log(...call);
  expect(records.map(({ level, message, fields }) => ({ level, message, fields }))).toEqual([
    expected,
  ]);
});

test("fatal is an error with a field, as in the bridges, and child is with", () => {
  const { log, records } = inMemory();
  const { fatal } = log.child({ zone: "a" });
  fatal("Cannot start", E);
  asPinoLogger(log).child({ zone: "a" }).fatal(E, "Cannot start");
  const expected = {
    level: "error",
    message: "Cannot start",
    fields: { zone: "a", fatal: true },
    error: E,
  };
  expect(records).toMatchObject([expected, expected]);
});

test("a child's redact is refused, as it would hide nothing", () => {
  expect(() => Loggers.voidLogger().child({}, { redact: ["pin"] })).toThrow(/redact .* factory/);
});

test("a level may be written in any letter case", () => {
  const { log, records } = inMemory();
  for (const level of ["INFO", "Warning", "VERBOSE", "FATAL"]) log.log(level, "Hi");
  expect(records.map(({ level, fields }) => [level, fields.fatal])).toEqual([
    ["info", undefined],
    ["warn", undefined],
    ["debug", undefined],
    ["error", true],
  ]);
});

test("an error with no stack leaves a winston transport's printf the message", () => {
  const { stream, lines } = sink();
  const format = winston.format.printf((info) => `${info.stack || info.message}`);
  const transports = new winston.transports.Stream({ stream, format });
  const log = Loggers.forName("a", winstonFactory(winston.createLogger({ transports })));
  log.error("Failed", Object.assign(new Error("boom"), { stack: undefined }));
  expect(lines).toEqual(["Failed\n"]);
});

test.concurrent.for([
  ["verbose", 1],
  ["http", 1],
  ["info", 0],
  ["debug", 0],
])(
  "winston at %s says %s time(s) that debug records do not get through",
  async ([level, count]) => {
    const { stderr } = await run(`
      const logger = winston.createLogger({ level: "${level}", transports: new winston.transports.Console() });
      for (const n of [1, 2]) Loggers.forName("a", winstonFactory(logger)).debug("Was verbose");`);
    expect(stderr.match(/lets no debug record through/g) ?? []).toHaveLength(count);
  },
);
