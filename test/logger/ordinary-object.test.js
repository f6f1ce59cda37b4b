// Frameworks put what they are given behind proxies, and libraries clone their options.
import { reactive } from "@vue/reactivity";
import { Loggers } from "ignite-logging";
import { factoryFor } from "ignite-logging/any";
import { asConsole, asPinoLogger, logCrashes } from "ignite-logging/bridges";
import { LogContext, withBacklog, withContext } from "ignite-logging/context";
import { logFetchRequests } from "ignite-logging/http";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import lodash from "lodash";
import { describe, expect, test } from "vitest";
import { inMemory, recordOf } from "../support/backends.js";

describe.each([
  ["in Vue's state", (value) => reactive({ value }).value],
  ["behind a proxy", (value) => new Proxy(value, {})],
  ["after lodash's deep clone", (value) => lodash.cloneDeep({ value }).value],
])("%s", (_name, wrap) => {
  test.for(
    Object.entries({
      info: (log) => log.info("Hi"),
      fatal: (log) => log.fatal("Hi"),
      log: (log) => log.log("warn", "Hi"),
      "log with no level": (log) => log.log("Hi"),
      "log with an unknown level": (log) => log.log("loud", "Hi"),
      with: (log) => log.with({}).info("Hi"),
      child: (log) => log.child({}).info("Hi"),
      toThrottledLogger: (log) => Loggers.toThrottledLogger(log).info("Hi"),
      asConsole: (log) => asConsole(log).log("Hi"),
      asPinoLogger: (log) => wrap(asPinoLogger(log)).child({}, { level: "info" }).info("Hi"),
      factoryFor: (log) => Loggers.forName("lib", factoryFor(log)).info("Hi"),
    }),
  )("%s writes, with the bound fields", ([, act]) => {
    const { log, records } = inMemory();
    const bound = log.with({ zone: "a" });
    expect(wrap(bound)).not.toBe(bound);
    act(wrap(bound));
    expect(records).toMatchObject([{ message: "Hi", fields: { zone: "a" } }]);
  });

  test("a logger tells its levels, and logCrashes takes it", () => {
    const log = wrap(
      Loggers.forName("a", () => ({ isEnabled: (level) => level === "warn", log() {} })),
    );
    const names = ["Trace", "Debug", "Info", "Warn", "Error"];
    expect(names.filter((name) => log[`is${name}Enabled`]())).toEqual(["Warn"]);
    expect([log.isEnabled("warn"), wrap(asPinoLogger(log)).level]).toEqual([true, "warn"]);
    logCrashes(log)();
  });

  test("a context and a MemoryLoggerFactory are the same as their originals", async () => {
    const [context, logs] = [new LogContext(), new MemoryLoggerFactory()];
    const wrapped = wrap(context);
    const log = Loggers.forName("a", withContext(withBacklog(wrap(logs), wrapped), wrapped));
    const awaited = wrap(logs).waitFor({ logger: "a" });
    const handler = () => {
      wrapped.add({ user: "ann" });
      wrapped.run(
        { step: 1 },
        wrapped.bind(() => log.info("Hi", { seen: context.fields.user })),
      );
      return new Response();
    };
    logFetchRequests(handler, wrapped, { logger: wrap(log) })(new Request("http://a.test/"));
    expect((await awaited).fields).toMatchObject({ user: "ann", seen: "ann" });
    expect(logs.records).toHaveLength(2);
  });
});

test("a logger that is logged is one short marker", () => {
  const options = { port: 1, logger: Loggers.forName("a") };
  expect(recordOf("Got", { options }).fields.options).toEqual({
    port: 1,
    logger: "[IgniteLogger]",
  });
});
