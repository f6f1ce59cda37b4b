// Whatever stands between a rule and its output, a record is written or a notice says why not.
import bunyan from "bunyan";
import { combineFactories, Loggers, withLevels, withRedaction } from "ignite-logging";
import { factoryFor } from "ignite-logging/any";
import { asPinoLogger } from "ignite-logging/bridges";
import { LogContext, withBacklog, withContext } from "ignite-logging/context";
import { pinoFactory } from "ignite-logging/pino";
import { winstonFactory } from "ignite-logging/winston";
import pino from "pino";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { sink, winstonInto } from "../support/backends.js";

let notices;
beforeEach(() => {
  notices = [];
  vi.spyOn(console, "error").mockImplementation((text) => notices.push(text));
});

const logOver = (factory) => Loggers.forName("a", factory);

const WRAPPERS = Object.entries({
  "a logger": (factory) => factoryFor(logOver(factory)),
  "a logger with fields": (factory) => factoryFor(logOver(factory).with({ zone: "a" })),
  "a throttled logger": (factory) => factoryFor(Loggers.toThrottledLogger(logOver(factory))),
  "a logger that follows the default"(factory, { onTestFinished }) {
    onTestFinished(Loggers.setDefaultFactory(factory));
    return factoryFor(Loggers.forName("a"));
  },
  withRedaction: (factory) => withRedaction(factory, ["pin"]),
  withContext: (factory) => withContext(factory, new LogContext()),
  withBacklog: (factory) => withBacklog(factory, new LogContext()),
  withLevels: (factory) => withLevels(factory),
  combineFactories: (factory) => combineFactories(factory),
});

describe.for(WRAPPERS)("behind %s", ([, wrap]) => {
  test("a rule says once that winston has the level off", (context) => {
    const log = logOver(
      withLevels(wrap(winstonFactory(winstonInto(sink().stream)), context), "debug"),
    );
    expect([log.isDebugEnabled(), log.isDebugEnabled()]).toEqual([false, false]);
    expect(notices).toEqual([expect.stringMatching(/cannot open debug for a: winston/)]);
  });

  test("a held record gets pino's serializer", (context) => {
    const { stream, entries } = sink();
    const output = pinoFactory(pino({ serializers: { user: ({ id }) => ({ id }) } }, stream));
    const runs = new LogContext();
    const log = logOver(withBacklog(wrap(output, context), runs));
    runs.run({}, () => {
      log.debug("Held", { user: { id: 7, name: "ann" } });
      log.error("Failed");
    });
    expect(entries()[0].user).toEqual({ id: 7 });
  });
});

test("a child of asPinoLogger says once that winston has its level off", () => {
  const log = logOver(winstonFactory(winstonInto(sink().stream)));
  for (const text of ["One", "Two"]) asPinoLogger(log).child({}, { level: "debug" }).debug(text);
  expect(notices).toEqual([expect.stringMatching(/cannot open debug for asPinoLogger: winston/)]);
});

describe("over bunyan", () => {
  function atLevel(level) {
    const { stream, lines } = sink();
    return { lines, factory: factoryFor(bunyan.createLogger({ name: "app", level, stream })) };
  }

  test("a rule says that the level is off", () => {
    logOver(withLevels(atLevel("info").factory, "debug")).debug("Hi");
    expect(notices).toEqual([expect.stringMatching(/cannot open debug for a: .*lowest level/)]);
  });

  test("so does context.setLevel", () => {
    const runs = new LogContext();
    runs.run({}, () => {
      runs.setLevel("debug");
      logOver(withContext(atLevel("info").factory, runs)).debug("Hi");
    });
    expect(notices).toEqual([expect.stringMatching(/cannot open debug for one request/)]);
  });

  test("the notice's cure works", () => {
    const { factory, lines } = atLevel("trace");
    logOver(withLevels(factory, "info,a=debug")).debug("Hi");
    expect([lines.length, notices]).toEqual([1, []]);
  });

  test("a logger that is off for errors too needs no notice", () => {
    logOver(withLevels(atLevel("fatal").factory, "info")).info("Hi");
    expect(notices).toEqual([]);
  });
});
