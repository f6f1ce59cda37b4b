import { setTimeout as sleep } from "node:timers/promises";
import { consoleFactory, Loggers, withLevels } from "ignite-logging";
import { LogContext, withBacklog, withContext } from "ignite-logging/context";
import { pinoFactory } from "ignite-logging/pino";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { winstonFactory } from "ignite-logging/winston";
import pino from "pino";
import { describe, expect, test, vi } from "vitest";
import { createRecord } from "../../src/record/create-record.js";
import { sink, winstonInto } from "../support/backends.js";

vi.mock("../../src/record/create-record.js", { spy: true });

const LOG = Loggers.forName("a");
const context = LogContext.shared;
const notices = () => vi.spyOn(console, "error").mockImplementation(() => {}).mock.calls;

const OUTPUTS = {
  console: (destination) => consoleFactory({ format: "json", destination }),
  pino: (stream) => pinoFactory(pino(stream)),
  winston: (stream) => winstonFactory(winstonInto(stream, { level: "silly" })),
};

function setUp(name, options) {
  const { stream, entries } = sink();
  setUpLogging({ output: OUTPUTS[name](stream), levels: "info,quiet=off", ...options });
  return { entries, messages: () => entries().map(({ msg, message = msg }) => message) };
}

describe.each(Object.keys(OUTPUTS))("on %s", (name) => {
  test.for([false, true])("only that run writes more, with backlog: %s", async (backlog) => {
    const { messages } = setUp(name, { backlog });
    const work = (id) =>
      context.start({}, async () => {
        LOG.debug("Before {}", id);
        if (id === 1) context.run({ step: 1 }, () => context.setLevel("debug"));
        await sleep(1);
        LOG.trace("Too fine");
        Loggers.forName("quiet").error("Off");
        Loggers.forName("quiet").debug("Off");
        LOG.debug("After {} [password={}]", id, "s3");
      });
    await Promise.all([work(1), work(2)]);
    LOG.debug("Outside");
    expect(messages()).toEqual([...(backlog ? ["Before 1"] : []), "After 1 [password=[Redacted]]"]);
  });
});

test.for([
  ["console", false],
  ["console", true],
  ["pino", false],
  ["pino", true],
])("on %s with backlog: %s, such a record takes the fast path", ([name, backlog]) => {
  const { entries } = setUp(name, { backlog });
  context.start({ jobId: 1 }, () => {
    context.setLevel("debug");
    createRecord.mockClear();
    LOG.debug("Hi [n={}]", 2);
  });
  expect([entries(), createRecord.mock.calls]).toMatchObject([[{ jobId: 1, n: 2 }], []]);
});

test("what the backlog holds below that level stays for a failure", () => {
  const { entries } = setUp("console", {
    levels: "warn",
    backlog: { level: "trace", maxRecords: 3 },
  });
  context.start({}, () => {
    for (const level of ["info", "trace", "info", "debug"]) LOG[level](level);
    context.setLevel("info");
    LOG.info("now");
    LOG.error("error");
  });
  expect(entries().map(({ msg, heldDropped }) => [msg, heldDropped])).toEqual([
    ["info", 1],
    ...["now", "trace", "debug", "error"].map((msg) => [msg, undefined]),
  ]);
});

test("it only adds records, also when it is called again", () => {
  const { messages } = setUp("console");
  context.start({}, () => {
    context.setLevel("trace");
    expect(LOG.isTraceEnabled()).toBe(true);
    context.setLevel("error");
    LOG.debug("Still on");
    LOG.info("As ever");
  });
  expect(messages()).toEqual(["Still on", "As ever"]);
});

test.for([
  (output, own) => withContext(output, own),
  (output, own) => withContext(withBacklog(output, own), own),
  (output, own) => withBacklog(withContext(output, own), own),
])("it works with a context of one's own: %s", (wrap) => {
  const [logs, own] = [new MemoryLoggerFactory(), new LogContext()];
  const log = Loggers.forName("a", wrap(withLevels(logs, "info"), own));
  own.run({}, () => {
    own.setLevel("debug");
    log.debug("Hi");
  });
  expect(logs.records).toMatchObject([{ message: "Hi" }]);
});

test("an output that filters again says so once", () => {
  const told = notices();
  const { stream, lines } = sink();
  setUpLogging({ output: winstonFactory(winstonInto(stream)) });
  context.start({}, () => {
    context.setLevel("debug");
    LOG.debug("One");
    LOG.debug("Two");
  });
  expect([lines, told]).toEqual([[], [[expect.stringMatching(/cannot open debug.*winston/)]]]);
});

test("outside a run it warns once, and a bad level throws", () => {
  const told = notices();
  context.setLevel("debug");
  context.setLevel("debug");
  expect(told).toEqual([[expect.stringContaining("context.setLevel was called outside any run")]]);
  expect(() => context.setLevel("loud")).toThrow(/one of trace, .*got "loud"/);
});
