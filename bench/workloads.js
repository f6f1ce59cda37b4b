import { AsyncLocalStorage } from "node:async_hooks";

export const NAME = "bench.table";
export const CONTEXT = { requestId: "r-42" };
/** Where the peers keep the request context, as `LogContext` does. */
export const storage = new AsyncLocalStorage();

const cycle = (make) => {
  const values = Array.from({ length: 64 }, (_, n) => make(n));
  return (i) => values[i & 63];
};
/** In turn: an id, a URL, accented text, and text with a quote. */
export const table = cycle(
  (n) =>
    [
      `7f3c${1000 + n}-9a1e-4b7d-8c52-e61f0a9d3b44`,
      `https://shop.example/orders/${n}?page=2`,
      `Café Müller, São Paulo ${n}`,
      `the "orders" table ${n}`,
    ][n % 4],
);
/** Small integers and decimals, in no step with the texts. */
export const amount = (i) => (i % 3 ? i % 100 : ((i % 20_000) * 37 + 1) / 100);
export const sentence = cycle((n) => `Checkpoint has finished on ${table(n)}`);
export const node = cycle((n) => ({
  id: n,
  load: amount(n * 3),
  address: { host: table(n), port: 3344 },
  roles: ["data", "meta"],
  alive: true,
}));
export const error = cycle(
  (n) => new Error(`Write to ${table(n)} failed`, { cause: new Error("Disk") }),
);

/**
 * 200 call sites over 50 loggers, compiled so that each has its own literals as in a real program.
 * `source` gets the start of the sentence and two keys, and may use `log`, `name`, `t` and `i`.
 */
export function manySites(makeLogger, source) {
  const names = Array.from({ length: 50 }, (_, n) => `bench.part${n}`);
  const loggers = names.map(makeLogger);
  const sites = Array.from(
    { length: 200 },
    (_, n) => new Function("log", "name", "t", "i", source(`Step ${n} is done`, ...siteKeys(n))),
  );
  return (i) => sites[i % 200](loggers[i % 50], names[i % 50], table(i), amount(i));
}

const siteKeys = (n) => [`table${n % 20}`, `count${n % 7}`];

const created = (i) => ({
  fields: { logger: NAME, tableName: table(i), partitions: amount(i) },
  words: ["Table was created [tableName=", table(i), amount(i)],
});

const joined = (i) => ({ fields: { logger: NAME, node: node(i) }, words: ["Node has joined"] });
const ON_PINO = [
  ["ignite:console", "pino"],
  ["ignite:pino", "pino"],
];

export const SECRET_KEYS = ["password", "authorization", "cookie", "token", "secret"];

/**
 * `expected(i)` is what call `i` has to write: these fields, and these words in its message. A
 * workload with `pairs` runs only those contenders, and compares each pair.
 */
export const WORKLOADS = {
  disabled: { title: "Disabled level" },
  disabledModule: { title: "Disabled, module-level and wrapped", inContext: true },
  plain: {
    title: "Plain message",
    expected: (i) => ({ fields: { logger: NAME }, words: [sentence(i)] }),
  },
  anchors: { title: "Two anchors", expected: created },
  nested: {
    title: "Nested object",
    expected: joined,
  },
  error: {
    title: "Error with a cause",
    expected: (i) => ({
      fields: { logger: NAME, partition: amount(i) },
      words: ["Write failed", amount(i)],
      error: error(i),
    }),
  },
  child: {
    title: "`with` per request",
    expected: (i) => ({ ...created(i), fields: { ...created(i).fields, requestId: i } }),
  },
  templates: {
    title: "200 templates, 50 loggers",
    expected(i) {
      const [first, second] = siteKeys(i % 200);
      return {
        fields: { logger: `bench.part${i % 50}`, [first]: table(i), [second]: amount(i) },
        words: [`Step ${i % 200} is done`, table(i), amount(i)],
      };
    },
  },
  module: {
    title: "Module-level, levels and context",
    inContext: true,
    expected: (i) => ({ ...created(i), fields: { ...created(i).fields, ...CONTEXT } }),
  },
  formatted: {
    title: "Two anchors, pino with a formatter",
    expected: created,
    pinoOptions: { formatters: { log: (object) => object } },
  },
  file: { title: "Two anchors to a file", expected: created, toFile: true },
  text: {
    title: "Two anchors, default text",
    expected: created,
    consoleOptions: { format: "text" },
    pairs: [["ignite:console", "pino"]],
  },
  redacted: {
    title: "Two anchors, five keys redacted",
    expected: created,
    isRedacted: true,
    pairs: ON_PINO,
  },
  tagged: { title: "Two values in a tagged template", expected: created, pairs: ON_PINO },
  nestedSetUp: {
    title: "Nested object under `setUpLogging()`",
    expected: joined,
    call: "nested",
    isSetUp: true,
    pairs: ON_PINO,
  },
  runSetUp: {
    title: "Two anchors in a run under `setUpLogging()`; pino with a bound id",
    expected: (i) => ({ ...created(i), fields: { ...created(i).fields, ...CONTEXT } }),
    inContext: true,
    isSetUp: true,
    pairs: ON_PINO,
  },
  mixin: {
    title: "Two anchors, pino with a `mixin`",
    expected: (i) => ({ ...created(i), fields: { ...created(i).fields, ...CONTEXT } }),
    pinoOptions: { mixin: () => ({ requestId: CONTEXT.requestId }) },
    pairs: [["ignite:pino", "pino"]],
  },
  batch: {
    title: "`batch` to a file; pino with `minLength: 8192`",
    expected: created,
    toFile: true,
    isBatched: true,
    consoleOptions: { batch: true },
    pairs: [["ignite:console", "pino"]],
  },
  factory: {
    title: "A child, its factory and one record",
    expected: (i) => ({ ...created(i), fields: { ...created(i).fields, requestId: i } }),
    pairs: [["ignite:pino", "pino"]],
  },
  otel: {
    title: "Two anchors, OpenTelemetry",
    expected: created,
    pairs: [["ignite:otel", "otel"]],
  },
};
