// A message must hide what the pino behind a wrapper hides, so its settings must be the true ones.
import { Loggers } from "ignite-logging";
import { factoryFor } from "ignite-logging/any";
import { pinoFactory } from "ignite-logging/pino";
import pino from "pino";
import { describe, expect, test } from "vitest";
import { sink } from "../../support/backends.js";

const memberOf = (owner, key) =>
  typeof owner[key] === "function" && typeof key === "string" ? owner[key].bind(owner) : owner[key];

describe.each(Object.entries({ factoryFor, pinoFactory }))("%s", (_name, factoryOf) => {
  test("follows a proxy that switches to a logger with another redact", () => {
    const { stream, entries } = sink();
    const loggers = [pino({ redact: ["card"] }, stream), pino({ redact: ["pin"] }, stream)];
    let current = loggers[0];
    const proxy = new Proxy(current, { get: (_, key) => memberOf(current, key) });
    const log = Loggers.forName("a", factoryOf(proxy));
    for (current of loggers) log.info("Paid [card={}, pin={}]", "4111", "1234");
    expect(entries().map(({ msg }) => msg)).toEqual([
      "Paid [card=[Redacted], pin=1234]",
      "Paid [card=4111, pin=[Redacted]]",
    ]);
  });

  test("does not believe the private settings of an unknown major version", () => {
    const { stream, lines, entries } = sink();
    const real = pino({ redact: ["pin"] }, stream);
    // As a pino that still has this symbol, but keeps its `redact` elsewhere.
    const changed = { __proto__: null, version: "99.0.0", [pino.symbols.stringifiersSym]: {} };
    const proxy = new Proxy(real, { get: (_, key) => changed[key] ?? memberOf(real, key) });
    Loggers.forName("a", factoryOf(proxy)).info("Login [user={}, pin={}]", "ann", "s3cret");
    expect(entries()).toMatchObject([{ user: "ann", pin: "[Redacted]" }]);
    expect(lines[0]).not.toContain("s3cret");
  });
});
