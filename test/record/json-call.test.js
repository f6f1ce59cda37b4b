// The shortcut to JSON against the general path, which any wrapper of a user's brings back.
import fc from "fast-check";
import {
  COMMON_SECRETS,
  consoleFactory,
  LOG_VALUE,
  Loggers,
  lazy,
  withRedaction,
} from "ignite-logging";
import { LogContext, withContext } from "ignite-logging/context";
import { pinoFactory } from "ignite-logging/pino";
import { setUpLogging } from "ignite-logging/setup";
import pino from "pino";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { behindWrapper } from "../support/backends.js";
import { sampleOrAll, shortOrLong } from "../support/long-runs.js";
import { run } from "../support/processes.js";

beforeEach(() => {
  vi.spyOn(Date, "now").mockReturnValue(1_700_000_000_000);
});

const RUNS = sampleOrAll(8, shortOrLong(20, 100));

const OUTPUTS = Object.entries({
  console: (destination) => consoleFactory({ format: "json", destination }),
  pino: (destination) => pinoFactory(pino({}, destination)),
  "pino that hides": (destination) => {
    const serializers = { b: () => "b's", level: () => "level's", err: (e) => `${e.message}'s` };
    return pinoFactory(pino({ redact: ["user.name", "n"], serializers }, destination));
  },
});

/** Built anew for each call, as a getter counts its reads. */
const ODD_VALUES = {
  date: () => new Date(5),
  error: () => Object.assign(new Error("boom"), { stack: "s", token: "t0" }),
  map: (self) => new Map([["back", self]]),
  cycle: (self) => self,
  lazy: () => lazy(() => ({ computed: true })),
  lazyError: () => lazy(() => Object.assign(new Error("late"), { stack: "s" })),
  toJSON: () => ({ toJSON: () => ({ password: "p" }) }),
  logged: () => ({ hidden: 1, [LOG_VALUE]: () => "shown" }),
  instance: () =>
    new (class Point {
      x = 1;
    })(),
  noPrototype: () => Object.assign(Object.create(null), { a: 1 }),
  heir: () => Object.create({ inherited: 1 }),
  holes: () => Array(2),
  ownIterator: () =>
    Object.assign([1, 2], {
      *[Symbol.iterator]() {
        yield 9;
      },
    }),
  badItem: () =>
    Object.defineProperty(["a", 2, 3], 1, {
      get() {
        throw "item";
      },
    }),
  deleting: () => ({
    get first() {
      return delete this.second;
    },
    second: 2,
    third: 3,
  }),
  strict: () =>
    new Proxy(
      { a: 1 },
      {
        get(target, key) {
          if (key in target) return target[key];
          throw "strict";
        },
      },
    ),
  deep: () => Array.from({ length: 20 }).reduce((inner) => ({ inner }), "end"),
  manyValues: () => Array(99).fill(Array(99).fill([1, "a"])),
  longList: () => Array(12_000).fill(0),
  longTexts: () => Array(5).fill("x".repeat(900_000)),
  manyKeys: () => Object.fromEntries(Array.from({ length: 150 }, (_, n) => [`k${n}`, n])),
  badDate: () => new Date(Number.NaN),
  ownDate: () => Object.assign(new Date(5), { toJSON: () => "own" }),
  unlisted: () => Object.defineProperty({ a: 1 }, "toJSON", { value: () => "shown" }),
  listWithToJSON: () => Object.assign([1], { toJSON: () => "shown" }),
  masking: () => new Proxy({ a: 1 }, { get: (target, key) => (key === "a" ? "*" : target[key]) }),
  manyUndefined: () =>
    Array(99).fill(Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`k${n}`]))),
  empty: () => [{}, [], { a: undefined }],
  others: () => [undefined, Number.NaN, -0, 1e21, 5n, Symbol("s"), function named() {}],
};

const key = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom("a", "b", "user", "name", "key", "value", "pid", "n") },
  {
    weight: 2,
    arbitrary: fc.constantFrom("password", "db.token", "args", "err", "msg", "__proto__"),
  },
  fc.constantFrom("", "7", 'q"', "\ud800", "é", "k".repeat(300)),
);
const primitive = fc.oneof(
  fc.integer(),
  fc.double(),
  fc.constantFrom(true, false, null, undefined),
  fc.string({ unit: "binary", maxLength: 4 }),
  fc.constantFrom("plain", 'a"b', "password", "token=abc", "token: ", "x://u:pw@h", "a@b.c"),
  fc.constantFrom("--token", "A_KEY", `ghp_${"a".repeat(36)}`, "a1".repeat(16), "Bearer", ""),
);
/** Mostly data, as one getter anywhere ends the fast path. */
const propertyKind = fc.oneof(
  { weight: 8, arbitrary: fc.constant("data") },
  fc.constantFrom("getter", "throws"),
);
const { members } = fc.letrec((tie) => ({
  members: fc.array(fc.tuple(key, tie("value"), propertyKind), { maxLength: 4 }),
  value: fc.oneof(
    { maxDepth: 4, depthIdentifier: "value" },
    { weight: 6, arbitrary: fc.record({ primitive }) },
    { weight: 4, arbitrary: fc.record({ members: tie("members") }) },
    { weight: 2, arbitrary: fc.record({ items: fc.array(tie("value"), { maxLength: 3 }) }) },
    fc.record({ odd: fc.constantFrom(...Object.keys(ODD_VALUES)) }),
  ),
}));

function build(plan, reads, parent) {
  if (plan.odd) return ODD_VALUES[plan.odd](parent);
  if (plan.items) return plan.items.map((item) => build(item, reads, parent));
  if (!plan.members) return plan.primitive;
  const object = {};
  for (const [name, inner, kind] of plan.members) {
    const value = build(inner, reads, object);
    function get() {
      reads.push(name);
      if (kind === "throws") throw "getter";
      return value;
    }
    const how = kind === "data" ? { value } : { get };
    Object.defineProperty(object, name, { ...how, enumerable: true, configurable: true });
  }
  return object;
}

const FORMS = [
  (log, fields) => log.info("Done", fields),
  (log, fields) => log.info("Done [n={}, id={}]", 1, "x", fields),
  (log, fields) => log.info('Got {"a":{}}', fields),
  (log, fields) => log.info("password:", fields),
  (log, fields) => log.info(fields, "Done {}"),
  (log, fields) => log.with({ a: { bound: 1 } }).info("Done", fields),
];

const OTHER_CONTEXT = new LogContext();

const SET_UPS = Object.entries({
  alone: (output) => Loggers.forName("t", output),
  "under setUpLogging": (output) => {
    setUpLogging({ output, backlog: true });
    return Loggers.forName("t");
  },
  "redacted twice": (output) =>
    Loggers.forName("t", withRedaction(withRedaction(output, ["user"]), ["b"])),
  "a context inside redaction": (output) =>
    Loggers.forName("t", withRedaction(withContext(output, LogContext.shared), COMMON_SECRETS)),
  "two contexts": (output) =>
    Loggers.forName("t", withContext(withContext(output, OTHER_CONTEXT), LogContext.shared)),
  "hiding messages": (output) => Loggers.forName("t", withRedaction(output, ["message"])),
  "with a pattern": (output) =>
    Loggers.forName("t", withRedaction(output, [], { patterns: [/\d{3}/] })),
});

const piece = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(", a=", ", b=", ", n=", ", id=", ", name=", ", é=") },
  fc.constantFrom(" ", ', c="', '", d=', "]: ", "=x", "@h", "word=", "\n\ud800", "\\"),
  fc.constantFrom(", token=", ", pid=", ", msg=", ", 7=", "x://u:", ", args="),
  fc.constantFrom(" Bearer ", " /a?code=", " a token: ", " --jwt ", " ghp_", ", A_KEY="),
);
const word = fc.oneof(
  primitive,
  fc.constantFrom("pass", "=1", "a\n", "\ud800", "x".repeat(300), "x://u:pw", 1.5, -0, 1234),
);
const sentence = fc
  .tuple(
    fc.array(fc.tuple(piece, word), { maxLength: 3 }),
    fc.constantFrom("", "]", "@h", "=", ' "\\{}"'),
  )
  .map(([parts, end]) => ({
    pieces: [...parts.map(([text]) => text), end],
    values: parts.map(([, value]) => value),
  }));
const FLAT_FORMS = [
  (log, { pieces, values }) => log.info(pieces.join("{}"), ...values),
  (log, { pieces, values }) => log.error(pieces.join("{}"), ...values, { user: { name: "x" } }),
  (log, { pieces, values }) => log.warn(pieces.join("{}"), ...values.slice(1)),
  (log, { pieces, values }) => log.info(Object.assign(pieces, { raw: pieces }), ...values),
  (log, { pieces, values }) => log.info(pieces.join(`${values[0]}`)),
];
const bound = fc.oneof(
  fc.constant({}),
  fc.dictionary(
    fc.oneof(key, fc.constantFrom("id", "level")),
    fc.oneof(word, fc.constant({ name: "x" })),
    { maxKeys: 2 },
  ),
);

describe.each(
  OUTPUTS.flatMap((output) => SET_UPS.map((setUp) => [output[0], setUp[0], output[1], setUp[1]])),
)("straight to JSON as by the general path: %s, %s", (_output, _setUp, makeOutput, makeLogger) => {
  /** The last of several calls, since templates, keys and bound fields are remembered. */
  function write(wrap, times, { inRun = { id: 1 }, own }, call) {
    const lines = [];
    const named = makeLogger(wrap(makeOutput({ write: (line) => lines.push(line) })));
    const log = own ? named.with(own) : named;
    const repeat = () => Array.from({ length: times }, () => call(log)).at(-1);
    const result = OTHER_CONTEXT.run({ other: true }, () => LogContext.shared.run(inRun, repeat));
    expect(lines.length).toBe(times);
    return { line: lines.at(-1), result };
  }
  function compare(times, fields, call) {
    const quick = write((output) => output, times, fields, call);
    const general = write(behindWrapper, 1, fields, call);
    // No diff of lines that may be megabytes long.
    expect(quick.line === general.line, quick.line.slice(0, 500)).toBe(true);
    expect(quick.result).toEqual(general.result);
  }

  test("fields give the same bytes, and the same getters are read", () => {
    const property = fc.property(fc.constantFrom(...FORMS), members, (form, plan) =>
      compare(2, {}, (log) => {
        const reads = [];
        form(log, build({ members: plan }, reads));
        return reads;
      }),
    );
    fc.assert(property, { seed: 19, numRuns: RUNS });
  });

  test("texts, anchors and bound fields give the same bytes", () => {
    const fields = fc.record({ inRun: bound, own: fc.option(bound, { freq: 2 }) });
    const property = fc.property(
      fc.constantFrom(...FLAT_FORMS),
      sentence,
      fields,
      (form, words, given) => compare(2, given, (log) => form(log, words)),
    );
    fc.assert(property, { seed: 19, numRuns: 3 * RUNS });
  });

  test.each([
    ["an error among the fields", "Done", { failure: ODD_VALUES.error() }],
    ["a lazy error among the fields", "Done", { failure: ODD_VALUES.lazyError() }],
    ["a field named args", "Done", { args: [{ b: 1 }, ODD_VALUES.error()] }],
    ["a renamed anchor", "Done [level={}]", 1],
    ["a text past the limit", "Done [a={}]", "x".repeat(1_100_000)],
    ["a value that becomes a key", "Done [a={}=s3cret]", "password"],
    ["a value that names the next", "Set [name={}, value={}]", "password", "s3cret"],
    ["JSON with an anchor", 'Got {"a":{}}', 1, { c: 2 }],
  ])("%s gives the same bytes", (_, ...args) => {
    compare(2, {}, (log) => log.info(...args));
  });
});

test.each(OUTPUTS)("the limits cut at the same place behind small objects: %s", (_, makeOutput) => {
  const small = { text: "abc", list: [1, "two", { three: 3 }] };
  for (const odd of ["manyValues", "longList", "longTexts", "deep"]) {
    const fields = {
      small,
      outer: { small, big: ODD_VALUES[odd](), after: small },
      last: ODD_VALUES[odd](),
    };
    const lines = [];
    const output = makeOutput({ write: (line) => lines.push(line) });
    const log = Loggers.forName("t", output);
    for (const each of [log, Loggers.forName("t", behindWrapper(output))])
      each.info("Done", fields);
    expect(lines[0]).toContain("[Truncated");
    expect(lines[0] === lines[1]).toBe(true);
  }
});

test.each([
  ["Done", { header: { name: "authorization", value: "s3cret" } }],
  ["Done", { header: { key: "cookie", value: "s3cret" } }],
  ["Done", { raw: ["accept", "*/*", "cookie", "s3cret"] }],
  ["Done", { words: ["a", "token:", "s3cret"] }],
  ["Done", { at: { url: new URL("https://h/?token=s3cret") } }],
  ["password:", { args: ["s3cret"] }],
])("a secret that its neighbour names is hidden on the way to JSON: %s %j", (text, fields) => {
  const lines = [];
  const output = OUTPUTS[0][1]({ write: (line) => lines.push(line) });
  const log = Loggers.forName("t", withRedaction(output, COMMON_SECRETS));
  for (let call = 0; call < 6; call++) log.info(text, fields);
  expect(lines).toEqual(Array(6).fill(expect.stringContaining("[Redacted]")));
  expect(lines.join()).not.toContain("s3cret");
});

test.each([
  ["alone", (backend) => Loggers.forName("t", () => backend)],
  ["behind wrappers", (backend) => SET_UPS[1][1](() => backend)],
])("a JSON output is spared the copy until it is spied on: %s", (_, makeLogger) => {
  const backend = consoleFactory({ format: "json", destination: { write() {} } }).forName("t");
  const log = makeLogger(backend);
  const stringify = vi.spyOn(JSON, "stringify");
  log.info("Done", { order: { id: 1 } });
  expect(stringify).not.toHaveBeenCalledWith({ id: 1 });

  const spy = vi.spyOn(backend, "log");
  log.info("Done", { order: { id: 1 } });
  expect(stringify).toHaveBeenCalledWith({ id: 1 });
  expect({ ...spy.mock.calls[0][0] }.fields).toStrictEqual({ order: { id: 1 } });
});

test.each(["throw new Error('full')", "return Promise.reject(new Error('full'))"])(
  "a line that cannot be written is reported with its whole record: %s",
  async (failure) => {
    const { stderr } = await run(`
      const { LogContext } = await import("ignite-logging/context");
      const { setUpLogging } = await import("ignite-logging/setup");
      const write = (line) => { if (line.includes("Paid")) ${failure}; };
      setUpLogging({ output: consoleFactory({ format: "json", destination: { write } }) });
      const log = Loggers.forName("t");
      LogContext.shared.run({ id: 7 }, () => log.info("Paid [by={}]", 'a"b', { order: { id: 1 } }));`);
    expect(stderr).toContain("logging failed: Error: full");
    expect(stderr).toContain('[INFO][t] Paid [by=a"b] [id=7, order={"id":1}]');
  },
);

test("bound fields that one factory found harmless are searched again for another", () => {
  const lines = [];
  const output = OUTPUTS[0][1]({ write: (line) => lines.push(JSON.parse(line)) });
  const loggers = [["other"], ["pin", "n"]].map((keys) =>
    Loggers.forName("t", withContext(withRedaction(output, keys), LogContext.shared)),
  );
  LogContext.shared.run({ pin: 1 }, () => loggers.map((log) => log.info("In a run")));
  for (const log of loggers) log.info("Anchored [n={}]", 2);
  expect(lines.map(({ pin, n }) => pin ?? n)).toEqual([1, "[Redacted]", 2, "[Redacted]"]);
});

test("a field that is set on context.fields is written, and searched for secrets", () => {
  const lines = [];
  setUpLogging({ output: OUTPUTS[0][1]({ write: (line) => lines.push(JSON.parse(line)) }) });
  const log = Loggers.forName("t");
  LogContext.shared.run({ id: 1 }, () => {
    for (const key of ["id", "user", "token"]) {
      LogContext.shared.fields[key] = "set";
      log.info("In a run");
    }
  });
  expect(lines).toMatchObject([{ id: "set" }, { user: "set" }, { token: "[Redacted]" }]);
});

test("a getter that logs disturbs neither line", () => {
  const lines = [];
  const log = Loggers.forName(
    "t",
    OUTPUTS[0][1]({ write: (line) => lines.push(JSON.parse(line)) }),
  );
  const order = {
    a: 1,
    get b() {
      log.info("Inner", { x: { a: "y" } });
      return "two";
    },
    c: 3,
  };
  for (let call = 0; call < 8; call++) log.info("Outer", { order });
  expect(lines.slice(-2)).toMatchObject([{ x: { a: "y" } }, { order: { a: 1, b: "two", c: 3 } }]);
});
