// A host has replaced `info`, to scrub or to spy. A library's records go through that too.
import { Loggers, withRedaction } from "ignite-logging";
import { factoryFor } from "ignite-logging/any";
import { pinoFactory } from "ignite-logging/pino";
import { setUpLogging } from "ignite-logging/setup";
import { winstonFactory } from "ignite-logging/winston";
import pino from "pino";
import { describe, expect, test, vi } from "vitest";
import winston from "winston";
import { sink, winstonInto } from "../../support/backends.js";

const library = (logger) => Loggers.forName("acme", factoryFor(logger));

function scrubbing(logger) {
  const info = logger.info.bind(logger);
  const scrub = (arg) => (typeof arg === "string" ? arg.replace("Zq", "***") : arg);
  logger.info = (...args) => info(...args.map(scrub));
}

describe.each([
  ["pino", (stream) => pino({ timestamp: false }, stream), pinoFactory],
  ["winston", (stream) => winstonInto(stream, { defaultMeta: { zone: "a" } }), winstonFactory],
])("%s", (_name, create, ownFactory) => {
  test.for(["before", "after"])(
    "a scrubber is called, set %s the library has the logger",
    (when) => {
      const { stream, lines } = sink();
      const logger = create(stream);
      if (when === "before") scrubbing(logger);
      const log = library(logger);
      log.warn("First");
      if (when === "after") scrubbing(logger);
      log.info("Got {}", "Zq");
      expect(lines).toEqual([expect.stringContaining("First"), expect.stringContaining("Got ***")]);
    },
  );

  test.for(["Paid [id={}]", "Paid 5%s [id={}]"])("a spy leaves the line as it was: %s", (text) => {
    const { stream, entries } = sink();
    const logger = create(stream);
    const error = new RangeError("outer");
    const pay = () => library(logger).info(text, 7, { zone: "b", pid: 1, order: { n: 1 } }, error);
    pay();
    const spy = vi.spyOn(logger, "info");
    pay();
    expect(spy).toHaveBeenCalledOnce();
    expect(entries()[1]).toEqual(entries()[0]);
  });

  test("an application that takes the factory over still calls it", (context) => {
    const { stream, lines } = sink();
    const logger = create(stream);
    scrubbing(logger);
    context.onTestFinished(Loggers.setDefaultFactory(factoryFor(logger)));
    Loggers.forName("app").info("Got {}", "Zq");
    setUpLogging({ output: factoryFor(logger) });
    Loggers.forName("app").info("Got {}", "Zq");
    expect(lines).toEqual(Array(2).fill(expect.stringContaining("Got ***")));
  });

  test("the logger's owner goes round it, as released", () => {
    const { stream, lines } = sink();
    const logger = create(stream);
    const spy = vi.spyOn(logger, "info");
    Loggers.forName("app", ownFactory(logger)).info("Hi");
    expect([spy.mock.calls, lines.length]).toEqual([[], 1]);
  });
});

test("winston's replaced log gets every record, also from a child", () => {
  const { stream, entries } = sink();
  const logger = winstonInto(stream);
  const { log } = logger;
  logger.log = function (level, message, meta) {
    return log.call(this, level, message.replace("Zq", "***"), { ...meta, a: "***" });
  };
  library(logger).info("Got [a={}]", "Zq");
  library(logger.child({ zone: 1 })).warn("Got 5%s [a={}]", "Zq");
  expect(entries()).toMatchObject([
    { level: "info", logger: "acme", a: "***", message: "Got [a=***]" },
    { level: "warn", zone: 1, a: "***", message: "Got 5％s [a=***]" },
  ]);
});

test("a spy on the winston module is called", () => {
  const spy = vi.spyOn(winston, "info").mockImplementation(() => {});
  library(winston).info("Hi");
  expect(spy.mock.calls).toEqual([["Hi", { logger: "acme" }]]);
});

test("pino's redact and serializers still hide, in the fields and in the message", () => {
  class User {
    #id = 7;
    key = "Zq";
    get id() {
      return this.#id;
    }
  }
  const { stream, entries } = sink();
  const serializers = { user: (user) => user.id, card: (card) => ({ copy: card.cvc }) };
  const logger = pino({ redact: ["pin"], serializers }, stream);
  vi.spyOn(logger, "info");
  const log = Loggers.forName("acme", withRedaction(factoryFor(logger), ["cvc"]));
  log.info("Login [pin={}, user={}]", "Zq", new User(), { card: { cvc: "Zq" } });
  expect(entries()).toMatchObject([{ user: 7, msg: "Login [pin=[Redacted], user=7]" }]);
  expect(JSON.stringify(entries())).not.toContain("Zq");
});
