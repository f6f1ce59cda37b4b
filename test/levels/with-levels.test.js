import { Loggers, withLevels } from "ignite-logging";
import { expect, test, vi } from "vitest";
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
