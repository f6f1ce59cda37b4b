import { withLevels, withRedaction } from "ignite-logging";
import { LogContext, withContext } from "ignite-logging/context";
import { pinoFactory } from "ignite-logging/pino";
import { prettyFactory } from "ignite-logging/pino-pretty";
import { checkFactory, MemoryLoggerFactory } from "ignite-logging/testing";
import { winstonFactory } from "ignite-logging/winston";
import pino from "pino";
import { expect, test } from "vitest";
import winston from "winston";
import { JSON_BACKENDS, sink, winstonInto } from "../support/backends.js";

const entryOf = ({ level, logger, fields, errorData, message }) => ({
  ...{ level, logger, ...fields },
  ...{ err: errorData, msg: message },
});

function intoSink(makeFactory) {
  const { stream, lines } = sink();
  return { factory: makeFactory(stream), read: () => lines.join("") };
}

const SHIPPED = {
  ...Object.fromEntries(
    JSON_BACKENDS.map(([name, make]) => [
      name,
      () => {
        const { factory, lines } = make();
        return { factory, read: () => lines };
      },
    ]),
  ),
  "pino at info, with a name": () => intoSink((to) => pinoFactory(pino({ name: "app" }, to))),
  "winston at info": () => intoSink((to) => winstonFactory(winstonInto(to))),
  "winston on syslog": () =>
    intoSink((to) =>
      winstonFactory(winstonInto(to, { levels: winston.config.syslog.levels, level: "debug" })),
    ),
  "every wrapper": () =>
    intoSink((to) => {
      const inner = withLevels(winstonFactory(winstonInto(to)), "warn");
      return withContext(withRedaction(inner, ["password"]), new LogContext());
    }),
  // Its text cannot be parsed back, so this reads the object that pino-pretty is given.
  "pino-pretty": () => {
    const entries = [];
    const messageFormat = (entry) => `${entries.push(entry)}`;
    return {
      factory: prettyFactory({ destination: sink().stream, messageFormat }),
      read: () => entries,
    };
  },
  memory: () => {
    const factory = new MemoryLoggerFactory();
    return { factory, read: () => factory.records.map(entryOf) };
  },
};

test.for(Object.entries(SHIPPED))("%s conforms", async ([, make]) => {
  expect(await checkFactory(make)).toEqual([]);
});

/** A correct backend, but for the parts that `flaw` replaces. */
const flawed = (flaw) => () => {
  const lines = [];
  const write = (record) => lines.push(JSON.stringify(entryOf(record)));
  const { flush, ...parts } = flaw(write, lines);
  const backend = { isEnabled: (level) => level !== "trace", log: write, ...parts };
  return { factory: { forName: () => backend, flush }, read: () => lines };
};
const changing = (change) => (write) => ({ log: (r) => write({ ...r, ...change(r) }) });

test.for([
  ["nothing", () => ({}), []],
  ["a gate that is no boolean", () => ({ isEnabled: () => 1 }), ["gate"]],
  [
    "asking the level again",
    (write) => ({ log: (r) => r.level === "trace" || write(r) }),
    ["levels"],
  ],
  ["one level for all", changing(() => ({ level: "info" })), ["levels"]],
  ["the template as message", changing((r) => ({ message: r.template })), ["message"]],
  ["one name for all", changing(() => ({ logger: "conformance.check" })), ["logger"]],
  ["the raw error", changing((r) => ({ errorData: r.error })), ["error"]],
  ["no fields", changing(() => ({ fields: {} })), ["fields", "taken keys"]],
  [
    "a changed record",
    (write) => ({ log: (r) => write(Object.assign(r, { seen: 1 })) }),
    ["isolation"],
  ],
  [
    "a key twice",
    (_, lines) => ({ log: (r) => lines.push(`{"pid":1,${JSON.stringify(entryOf(r)).slice(1)}`) }),
    ["taken keys"],
  ],
  [
    "a full buffer that drops",
    (write, lines) => ({ log: (r) => lines.length < 100 && write(r) }),
    ["flush"],
  ],
])("a backend flawed by %s fails exactly its checks", async ([, flaw, checks]) => {
  const violations = await checkFactory(flawed(flaw));
  expect(violations.map((violation) => violation.check)).toEqual(checks);
});

test.for([
  [() => ({ flush: () => new Promise(() => {}) }), "no answer within 20 ms"],
  [() => ({ log: () => Promise.reject(new Error("down")) }), "threw Error: down"],
  [
    (write) => ({ log: (r) => void setTimeout(write, 5, r) }),
    "the number of entries is 0, not 500",
  ],
])("a violation has its rule and its detail: %#", async ([flaw, detail]) => {
  const violations = await checkFactory(flawed(flaw), { timeoutMs: 20 });
  expect(violations.at(-1)).toEqual({
    check: "flush",
    explanation: expect.stringContaining("After flush"),
    detail,
  });
});

test("a mistake in the set-up is no violation", async () => {
  await expect(checkFactory(() => new MemoryLoggerFactory())).rejects.toThrow("{ factory, read }");
});
