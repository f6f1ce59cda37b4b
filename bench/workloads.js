import { AsyncLocalStorage } from "node:async_hooks";
import { anchorKeysOf, fieldsOf, loggerOf, textOf } from "./call-sites.js";
import { amount, error, node, sentence, table } from "./values.js";

export const NAME = "bench.table";
export const CONTEXT = { requestId: "r-42" };
const SERVICE = { service: "shop" };
/** Where the peers keep the request context, as `LogContext` does. */
export const storage = new AsyncLocalStorage();

const created = (i) => ({
  fields: { logger: NAME, tableName: table(i), partitions: amount(i) },
  words: ["Table was created [tableName=", table(i), amount(i)],
});

const joined = (i) => ({ fields: { logger: NAME, node: node(i) }, words: ["Node has joined"] });
const ON_PINO = [
  ["ignite:console", "pino"],
  ["ignite:pino", "pino"],
];

const templates = (sites) => ({
  title: `${sites} templates, 50 loggers`,
  call: "templates",
  sites,
  expected(i) {
    const [first, second] = anchorKeysOf(i % sites);
    return {
      fields: { logger: loggerOf(i), [first]: table(i), [second]: amount(i) },
      words: [textOf(i % sites), table(i), amount(i)],
    };
  },
});

const server = (sites) => ({
  title: `${sites} call sites, each with its own eight fields`,
  call: "server",
  sites,
  expected: (i) => ({
    fields: { logger: loggerOf(i), ...fieldsOf(i % sites, i) },
    words: [textOf(i % sites)],
  }),
  pairs: ON_PINO,
});

const built = {
  title: "Text built at run time, with fields",
  call: "built",
  expected: (i) => ({
    fields: { logger: NAME, tableName: table(i), partitions: amount(i) },
    words: [`User ${i} has joined`],
  }),
  pairs: ON_PINO,
};

const underSetUp = (workload) => ({
  ...workload,
  title: `${workload.title}, under \`setUpLogging()\``,
  isSetUp: true,
});

export const SECRET_KEYS = ["password", "authorization", "cookie", "token", "secret"];

/** The README's set-up, inside a request. Bare pino has the id bound. */
const mainRoad = {
  ...underSetUp(server(600)),
  title: '600 call sites in a run under `setUpLogging({ format: "portable", fields })`',
  expected(i) {
    const { fields, words } = server(600).expected(i);
    return { fields: { ...fields, ...SERVICE, ...CONTEXT }, words };
  },
  inContext: true,
  isPortable: true,
  fields: SERVICE,
  pairs: [["ignite:console", "pino"]],
};

/** A level's name, an ISO time, and the request's id for module-level loggers. */
const SAME_LINE = {
  formatters: { level: (level) => ({ level }) },
  timestamp: () => `,"timestamp":"${new Date().toISOString()}"`,
  // A spread would take twice as long on Node 20.
  mixin: () => Object.assign({}, storage.getStore()),
};

/**
 * `expected(i)` is what call `i` has to write: these fields, and these words in its message. A
 * workload with `pairs` runs only those contenders, and compares each pair.
 */
export const WORKLOADS = {
  disabled: { title: "Disabled level" },
  disabledModule: { title: "Disabled, module-level and wrapped", inContext: true },
  disabledAfterSetLevel: {
    title: "The same, once another run has called `context.setLevel`",
    inContext: true,
    hasOpenedRun: true,
  },
  plain: {
    title: "Plain message",
    expected: (i) => ({ fields: { logger: NAME }, words: [sentence(i)] }),
  },
  anchors: { title: "Two placeholders", expected: created },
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
  templates: templates(200),
  module: {
    title: "Module-level, levels and context",
    inContext: true,
    expected: (i) => ({ ...created(i), fields: { ...created(i).fields, ...CONTEXT } }),
  },
  formatted: {
    title: "Two placeholders, pino with a formatter",
    expected: created,
    pinoOptions: { formatters: { log: (object) => object } },
  },
  file: { title: "Two placeholders to a file", expected: created, toFile: true },
  sites20: server(20),
  sites600: server(600),
  sites6000: server(6000),
  sites600SetUp: underSetUp(server(600)),
  sites6000SetUp: underSetUp(server(6000)),
  mainRoad,
  sameLine: {
    ...mainRoad,
    title: "The same; pino writes the same line",
    pinoOptions: SAME_LINE,
  },
  sameLineRedacted: {
    ...mainRoad,
    title: "The same; pino writes the same line, and has `redact` for five keys at two depths",
    pinoOptions: { ...SAME_LINE, redact: SECRET_KEYS.flatMap((key) => [key, `*.${key}`]) },
  },
  caller: {
    ...underSetUp({ title: "Two placeholders with `caller`", expected: created }),
    hasCaller: true,
    pairs: [["ignite:console", "pino"]],
  },
  portable: {
    ...server(600),
    title: "600 call sites, `portable`",
    isPortable: true,
    pairs: [["ignite:console", "pino"]],
  },
  templates6000: { ...templates(6000), pairs: ON_PINO },
  built,
  builtSetUp: underSetUp(built),
  text: {
    title: "Two placeholders, default text",
    expected: created,
    consoleOptions: { format: "text" },
    pairs: [["ignite:console", "pino"]],
  },
  redacted: {
    title: "Two placeholders, five keys redacted",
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
    title: "Two placeholders in a run under `setUpLogging()`; pino with a bound id",
    expected: (i) => ({ ...created(i), fields: { ...created(i).fields, ...CONTEXT } }),
    inContext: true,
    isSetUp: true,
    pairs: ON_PINO,
  },
  mixin: {
    title: "Two placeholders, pino with a `mixin`",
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
    title: "Two placeholders, OpenTelemetry",
    expected: created,
    pairs: [["ignite:otel", "otel"]],
  },
};
