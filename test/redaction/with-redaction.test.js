import { Loggers, withLevels, withRedaction } from "ignite-logging";
import { LogContext, withContext } from "ignite-logging/context";
import { describe, expect, test, vi } from "vitest";
import { Redactor } from "../../src/redaction/redactor.js";
import { inMemory, JSON_BACKENDS, TEXT_BACKENDS } from "../support/backends.js";

const SECRET = "hunter2";
const hide = (factory) => withRedaction(factory, ["Password", "authorization"]);
const holder = Object.freeze({ user: "u", deep: [{ PASSWORD: SECRET }] });
const withSecret = (error) => Object.assign(error, { password: SECRET });

const CALLS = {
  "a keyed anchor": (log) => log.info("password={} password='{}'", SECRET, { any: SECRET }),
  "a dotted key": (log) => log.info("db.password=<>", SECRET),
  "an object in an anchor": (log) => log.info("Got {} and v={}", holder, holder),
  "a list in an anchor": (log) => log.info("Got {}", new Set([[holder]])),
  "a Map": (log) => log.info("Got {}", new Map([["password", SECRET]])),
  Headers: (log) => log.info("Got {}", new Headers({ Authorization: SECRET })),
  URLSearchParams: (log) => log.info("Got {}", new URLSearchParams({ password: SECRET })),
  "a __proto__ key": (log) =>
    log.info("v={}", JSON.parse(`{"__proto__":{"password":"${SECRET}"}}`)),
  leftovers: (log) => log.info("Got", holder, [holder]),
  "an object as the message": (log) => log.info(holder),
  "with fields": (log) => log.with(holder).info("Hi"),
  "error properties": (log) => log.error(withSecret(new Error("a", { cause: holder }))),
  "an error in a field": (log) => log.error("Hi", { failures: [withSecret(new Error("a"))] }),
  "a throttled logger": (log) => Loggers.toThrottledLogger(log).info("password={}", SECRET),
};

describe.each([...JSON_BACKENDS, ...TEXT_BACKENDS])("%s", (_name, make) => {
  test.for(Object.entries(CALLS))("hides a secret in %s", ([, call]) => {
    const { factory, lines } = make();
    call(Loggers.forName("a", hide(factory)));
    expect(lines[0]).toContain("[Redacted]");
    expect(lines[0]).not.toContain(SECRET);
  });
});

test("all else is kept, and no part of the record holds the secret", () => {
  const { log, records } = inMemory(hide);
  log.info("\\{} passwords={} password={} {} {}", 2, SECRET, holder);
  expect(records[0].message).toBe(
    '{} passwords=2 password=[Redacted] {"user":"u","deep":[{"PASSWORD":"[Redacted]"}]} {}',
  );
  expect(records[0].fields).toEqual({ passwords: 2, password: "[Redacted]" });
  expect(JSON.stringify(records)).not.toContain(SECRET);
});

test("a message that was no template is not parsed", () => {
  const { log, records } = inMemory(hide);
  log.info(() => "password={} \\{}", new Error("a"));
  expect(records[0].message).toBe("password={} \\{}");
});

test.for(["012", "021", "102", "120", "201", "210"])("context is redacted in order %s", (order) => {
  const context = new LogContext();
  const wrappers = [hide, (f) => withContext(f, context), (f) => withLevels(f, "warn")];
  const { log, records } = inMemory((f) => [...order].reduce((inner, i) => wrappers[i](inner), f));
  context.run({ password: SECRET, id: 1 }, () => [log.info("Off"), log.warn("On")]);
  expect(records.map((record) => record.fields)).toEqual([{ password: "[Redacted]", id: 1 }]);
});

test("two redactions outside a context both apply", () => {
  const context = new LogContext();
  const { log, records } = inMemory((f) => withRedaction(hide(withContext(f, context)), ["pin"]));
  context.run({ password: 1, pin: 2 }, () => log.info("Hi"));
  expect(records[0].fields).toEqual({ password: "[Redacted]", pin: "[Redacted]" });
});

test("a key that one redaction has let pass is still asked of a stricter one", () => {
  const { factory, entries } = JSON_BACKENDS[0][1]();
  for (const keys of [["password"], ["pin"]])
    Loggers.forName("a", withRedaction(factory, keys)).info("Hi", { pin: 1, card: { pin: 2 } });
  expect(entries()).toMatchObject([
    { pin: 1, card: { pin: 2 } },
    { pin: "[Redacted]", card: { pin: "[Redacted]" } },
  ]);
});

test("the work on a template does not grow with the anchors that no argument fills", () => {
  const searches = vi.spyOn(Redactor.prototype, "text");
  const { log, records } = inMemory(hide);
  const [few, many] = [200, 2000].map((count) => {
    searches.mockClear();
    log.error(`${"\\{},<>,{}, ".repeat(count)}password=${SECRET}`, new Error("a"));
    return searches.mock.calls.length;
  });
  expect(many).toBe(few);
  expect(records[1].message).toBe(
    `{},<>,Error: a, ${"{},<>,{}, ".repeat(1999)}password=[Redacted]`,
  );
  expect(records[1].template).not.toContain(SECRET);
});

test("a template that was given too few arguments hides the later ones when they come", () => {
  const { log, records } = inMemory(hide);
  log.info("Login {} with password: {}", "ann");
  log.info("Login {} with password: {}", "ann", SECRET);
  expect(records[1].params).toEqual(["ann", "[Redacted]"]);
});

test.for([["password"], [[""]], [[/pass/]], [["*.password"]]])("the keys %o throw", ([keys]) => {
  expect(() => inMemory((factory) => withRedaction(factory, keys))).toThrow(/expected .*key/);
});
