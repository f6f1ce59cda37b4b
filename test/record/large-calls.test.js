// What a caller controls may be huge. The benchmark's part `scanning` has the times.
import { consoleFactory, Loggers, withRedaction } from "ignite-logging";
import { asConsole, asNestLogger } from "ignite-logging/bridges";
import { LogContext } from "ignite-logging/context";
import { ecsLayout } from "ignite-logging/layouts";
import { setUpLogging } from "ignite-logging/setup";
import { expect, test } from "vitest";
import { inMemory, JSON_BACKENDS, recordOf, sink } from "../support/backends.js";
import { onPino } from "../support/pino.js";
import { run } from "../support/processes.js";

const keyed = (count, keyOf) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [keyOf(n), n]));

test("a call with as many arguments as the stack takes is written", async () => {
  const { stdout, stderr } = await run(`
    const log = Loggers.forName("a", () => ({ isEnabled: () => true, log: (r) => console.log(r.message) }));
    const ids = Array(100_000).fill(1);
    log.info("Info", ...ids);
    log.fatal("Fatal", ...ids);
    log.log("warn", "Log", ...ids);`);
  expect([stdout, stderr]).toEqual(["Info\nFatal\nLog\n", ""]);
});

test("so is one through the console bridge", () => {
  const { log, records } = inMemory();
  asConsole(log).info("Ids", ...Array(70_000).fill({}));
  expect(records[0].message).toMatch(/^Ids \{\} \{\} /);
});

test("keys that collide get numbers, so that the line stays short", () => {
  const surrogate = (n) => String.fromCharCode(0xd800 + n);
  const body = keyed(4000, (n) => surrogate(n >> 6) + surrogate(n & 63));
  const { fields } = recordOf("Got", { body });
  expect(Object.values(fields.body)).toEqual(Object.values(body));
  expect(JSON.stringify(fields).length).toBeLessThan(80_000);
});

test("a secret key that has got a number is still hidden", () => {
  const { log, records } = inMemory((logs) => withRedaction(logs, ["pin", "*token"]));
  log.info("pin={} ".repeat(30), ...Array(30).fill(1), ...Array(30).fill({ pin: 2, myToken: 3 }));
  expect(Object.values(records[0].fields)).toEqual(Array(90).fill("[Redacted]"));
});

test("ecsLayout renames thousands of keys, and a path that is too deep for an index", () => {
  const { stream, entries } = sink();
  const log = Loggers.forName("a", consoleFactory({ format: ecsLayout(), destination: stream }));
  log.info("Got", { files: keyed(4000, (n) => `./file${n}.js`), [`${"a.".repeat(16_000)}a`]: 1 });
  const [entry] = entries();
  expect(entry.files).toEqual(keyed(4000, (n) => `_/file${n}_js`));
  expect(entry[`${"a_".repeat(16_000)}a`]).toBe(1);
});

test("Nest's bridge takes a text of line breaks", () => {
  const { logs, records } = inMemory();
  asNestLogger(logs).debug("Got", "\n".repeat(500_000), "App");
  asNestLogger(logs).debug("Got", "\n".repeat(500_000));
  expect(records.map(({ logger }) => logger)).toEqual(["App", "nest"]);
});

test.for(JSON_BACKENDS)("a proxy that a getter revokes is a marker on %s", ([, make]) => {
  const { log, entries } = make();
  for (let call = 0; call < 3; call++) {
    const [before, after] = [Proxy.revocable({ a: 1 }, {}), Proxy.revocable({ a: 1 }, {})];
    const own = Proxy.revocable(
      {
        get a() {
          own.revoke();
          return 1;
        },
        b: 2,
      },
      {},
    );
    log.info("Got", {
      before: before.proxy,
      get revoking() {
        before.revoke();
        after.revoke();
        return 1;
      },
      after: after.proxy,
      own: own.proxy,
    });
  }
  const marker = expect.stringMatching(/^\[Threw: TypeError/);
  expect(entries()).toMatchObject(Array(3).fill({ before: { a: 1 }, after: marker, own: marker }));
});

test("pino's rules reach a bound field named args", () => {
  const { factory, entries } = onPino({ redact: ["ssn"] });
  setUpLogging({ output: factory });
  const [log, fields] = [Loggers.forName("a"), { args: [{ ssn: "s3cret" }] }];
  LogContext.shared.run(fields, () => log.info("Hi"));
  log.with(fields).info("Hi");
  expect(entries()).toMatchObject(Array(2).fill({ args: [{ ssn: "[Redacted]" }] }));
});
