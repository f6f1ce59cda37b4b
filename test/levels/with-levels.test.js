import { consoleFactory, Loggers, withLevels } from "ignite-logging";
import { otelFactory } from "ignite-logging/opentelemetry";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { describe, expect, test, vi } from "vitest";
import { LEVELS } from "../support/backends.js";

const atWarn = () => ({ isEnabled: (level) => ["warn", "error"].includes(level), log() {} });
const lowest = (log) => LEVELS.find((level) => log.isEnabled(level)) ?? "off";

test.for([
  ["a.raft", "debug"],
  ["a.raft.log", "debug"],
  ["a.raft.net.x", "off"],
  ["a.rafting", "error"],
  ["a", "error"],
  ["A", "warn"],
  [".a", "warn"],
  ["b", "warn"],
])("%s is at %s", ([name, level]) => {
  const factory = withLevels(atWarn, "a.raft.net=off,a=error,a.raft=debug");
  expect(lowest(Loggers.forName(name, factory))).toBe(level);
});

test.for([
  ["DEBUG", "debug"],
  ["  error ; a = Trace ;", "trace"],
  ['"info,a=warning,"', "warn"],
  ["'a=silent'", "off"],
  ['a="info"', "info"],
  ["a=off,\na=info", "info"],
  ["", "warn"],
])("the spec %j puts a at %s", ([spec, level]) => {
  expect(lowest(Loggers.forName("a", withLevels(atWarn, spec)))).toBe(level);
});

test.for([
  "loud",
  "a=loud",
  "a=",
  "=info",
  "a:info",
  "info a=debug",
  "a.*=info",
  "a.=info",
  "a=b=info",
])("the bad part %j is named", (part) => {
  expect(() => withLevels(atWarn, `info,${part},b=off`)).toThrow(`spec: "${part}" is not`);
});

test("setLevel reaches existing loggers of its own factory only", () => {
  const [factory, other] = [withLevels(atWarn, "info"), withLevels(atWarn, "info")];
  const logs = [factory, other].map((each) => Loggers.forName("a.b", each).with({}));
  expect(logs.map(lowest)).toEqual(["info", "info"]);
  factory.setLevel("", "off");
  expect(logs.map(lowest)).toEqual(["off", "info"]);
  factory.setLevel("a", "trace");
  expect(logs.map(lowest)).toEqual(["trace", "info"]);
  expect(() => factory.setLevel("a", "loud")).toThrow(/got "loud"/);
});

test("flush is passed on, with its factory as this", async () => {
  const inner = { forName: atWarn, flush: vi.fn() };
  await withLevels(inner).flush();
  expect(inner.flush.mock.contexts).toEqual([inner]);
});

describe.each([
  ["withLevels", (levels) => withLevels(new MemoryLoggerFactory(), levels)],
  ["consoleFactory", (levels) => consoleFactory({ levels })],
  ["otelFactory", (levels) => otelFactory({ getLogger: () => ({ emit() {} }) }, { levels })],
  ["setUpLogging", (levels) => setUpLogging({ levels })],
  ["setUpLogging with an output", (levels) => setUpLogging({ levels, output: consoleFactory() })],
])("the rules of %s", (_name, make) => {
  test("are given as a spec, and replaced as a whole for existing loggers", () => {
    const factory = make("b=OFF; warning; a.x=debug");
    const log = Loggers.forName("a.x", factory);
    expect([factory.getLevels(), log.isDebugEnabled()]).toEqual(["warn,a.x=debug,b=off", true]);
    factory.setLevels("error");
    expect([factory.getLevels(), log.isWarnEnabled()]).toEqual(["error", false]);
    factory.setLevels("");
    expect(log.isInfoEnabled()).toBe(true);
  });

  test.for(["debug,a=loud", "a b=info", undefined])(
    "stay as they are after the spec %j",
    (spec) => {
      const factory = make("warn");
      expect(() => factory.setLevels(spec)).toThrow(/level spec/);
      expect(factory.getLevels()).toBe("warn");
    },
  );

  test("can be put back, even with a name that only setLevel takes", () => {
    const factory = make("warn");
    factory.setLevel("my app", "trace");
    const usual = factory.getLevels();
    factory.setLevels("error");
    factory.setLevels(usual);
    expect(Loggers.forName("my app", factory).isTraceEnabled()).toBe(true);
  });
});
