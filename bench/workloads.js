import { AsyncLocalStorage } from "node:async_hooks";

export const NAME = "bench.table";
export const CONTEXT = { requestId: "r-42" };
/** Where the peers keep the request context, as `LogContext` does. */
export const storage = new AsyncLocalStorage();

const cycle = (make) => {
  const values = Array.from({ length: 64 }, (_, n) => make(n));
  return (i) => values[i & 63];
};
export const table = cycle((n) => `orders_${n}`);
export const sentence = cycle((n) => `Checkpoint has finished on the stripe number ${n}`);
export const node = cycle((n) => ({
  id: n,
  address: { host: `node-${n}`, port: 3344 },
  roles: ["data", "meta"],
  alive: true,
}));
export const error = cycle((n) => new Error(`Write ${n} failed`, { cause: new Error("Disk") }));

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
  return (i) => sites[i % 200](loggers[i % 50], names[i % 50], table(i), i);
}

const siteKeys = (n) => [`table${n % 20}`, `count${n % 7}`];

const created = (i) => ({
  fields: { logger: NAME, tableName: table(i), partitions: i },
  words: ["Table was created [tableName=", table(i), i],
});

/** `expected(i)` is what call `i` has to write: these fields, and these words in its message. */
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
    expected: (i) => ({ fields: { logger: NAME, node: node(i) }, words: ["Node has joined"] }),
  },
  error: {
    title: "Error with a cause",
    expected: (i) => ({
      fields: { logger: NAME, partition: i },
      words: ["Write failed", i],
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
        fields: { logger: `bench.part${i % 50}`, [first]: table(i), [second]: i },
        words: [`Step ${i % 200} is done`, table(i), i],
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
};
