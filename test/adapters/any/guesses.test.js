// Recognising a logger is a guess. A wrong one loses no record in silence, and shows no secret.
import bunyan from "bunyan";
import { Loggers } from "ignite-logging";
import { factoryFor } from "ignite-logging/any";
import { pinoFactory } from "ignite-logging/pino";
import loglevel from "loglevel";
import oldBrowserPino from "pino-8.21/browser.js";
import { describe, expect, test, vi } from "vitest";
import { LEVELS, sink } from "../../support/backends.js";
import { nestPino } from "../../support/real-loggers.js";

const library = (logger) => Loggers.forName("acme", factoryFor(logger));
const spies = (...names) => Object.fromEntries(names.map((name) => [name, vi.fn()]));
const fail = () => {
  throw new Error("unreadable");
};

test.for([[["warn", "error"]], [["info", "warn", "error"]]])(
  "a logger with only %j has the other levels off",
  ([names]) => {
    const logger = spies(...names);
    const log = library(logger);
    for (const level of LEVELS) log[level]("Hi");
    expect(LEVELS.filter((level) => log.isEnabled(level))).toEqual(names);
    for (const name of names) expect(logger[name].mock.calls).toEqual([["[acme] Hi"]]);
  },
);

test("a logger that is silent at first follows its level", () => {
  const info = vi.spyOn(console, "info").mockImplementation(() => {});
  const logger = loglevel.getLogger("silent at first");
  logger.setLevel("silent");
  const browserPino = oldBrowserPino({ level: "silent" });
  const logs = [logger, browserPino].map(library);
  for (const log of logs) log.info("Off");
  logger.setLevel("info");
  browserPino.level = "info";
  for (const log of logs) log.info("On");
  expect(info.mock.calls.map((call) => call.at(-1))).toEqual(["[acme] On", "On"]);
});

test("a list of levels beside child does not make a logger pino", () => {
  const logger = { ...spies("child", "debug", "info", "warn", "error"), levels: LEVELS };
  library(logger).info("Hi");
  expect(logger.info.mock.calls).toEqual([["[acme] Hi"]]);
});

test("a logger that cannot be called is refused with the method's name", () => {
  expect(() => factoryFor(spies("info", "error"))).toThrow(/got an object with no method warn$/);
});

test.for([[() => {}], [(text) => text.length]])(
  "the function %s is taken for a factory",
  ([given]) => {
    expect(() => library(given)).toThrow(/taken for a factory.*such as console/);
    expect(() => library(given)).not.toThrow(/factoryFor/);
  },
);

describe.each([
  ["is missing", undefined],
  ["throws", fail],
])("where the level %s, a look-alike gets the record", (_name, getLevel) => {
  test.for([
    ["pino", { ...spies("child"), levels: { values: {} }, isLevelEnabled: getLevel }],
    ["winston", { ...spies("child", "configure", "add"), transports: [] }],
    ["bunyan", { ...spies("child", "addStream"), fields: {}, level: getLevel }],
    ["log4js", { ...spies("isMarkEnabled"), isLevelEnabled: getLevel ?? vi.fn() }],
    ["loglevel", { ...spies("methodFactory"), getLevel: getLevel ?? vi.fn() }],
    ["consola", spies("withTag", "addReporter")],
    ["tslog", { ...spies("getSubLogger", "attachTransport"), settings: {} }],
  ])("of %s", ([, members]) => {
    const logger = { ...members, ...spies("debug", "info", "warn", "error") };
    library(logger).info("Hi");
    expect(JSON.stringify(logger.info.mock.calls)).toContain("Hi");
  });
});

test("pinoFactory follows the level of an old browser build too", () => {
  const write = vi.fn();
  const log = Loggers.forName("a", pinoFactory(oldBrowserPino({ browser: { write } })));
  for (const level of LEVELS) log[level](level);
  expect(write.mock.calls.map(([{ msg }]) => msg)).toEqual(["info", "warn", "error"]);
});

test("nestjs-pino hides by its redact and serializers, and keeps its context", () => {
  const entries = [];
  const { logger } = nestPino((line) => entries.push(JSON.parse(line)));
  const log = library(logger);
  logger.runInContext(() => log.info("Login [pin={}]", "Zq", { user: { id: 7, key: "Zq" } }), {
    bindings: { requestId: "r1" },
  });
  expect(entries).toMatchObject([
    { context: "App", requestId: "r1", pin: "[Redacted]", user: 7, msg: "Login [pin=[Redacted]]" },
  ]);
});

describe("bunyan's serializers hide as they would without us", () => {
  function onBunyan() {
    const { stream, lines, entries } = sink();
    const serializers = { ...bunyan.stdSerializers, user: ({ id }) => id };
    return { logger: bunyan.createLogger({ name: "app", stream, serializers }), lines, entries };
  }

  test("an error's properties", () => {
    const { logger, lines } = onBunyan();
    const cause = Object.assign(new Error("inner"), { options: { password: "Zq" } });
    library(logger).error("Failed", Object.assign(new Error("outer", { cause }), { pin: "Zq" }));
    expect(lines).toEqual([expect.stringMatching(/outer.*inner/)]);
    expect(lines[0]).not.toContain("Zq");
  });

  test("a field that is renamed", () => {
    const { logger, entries } = onBunyan();
    library(logger.child({ user: { id: 1 } })).info("Hi", { user: { id: 2, key: "Zq" } });
    expect(entries()).toMatchObject([{ user: 1, user_: 2 }]);
  });
});
