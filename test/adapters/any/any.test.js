import { readdirSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import Fastify from "fastify";
import { Loggers, withRedaction } from "ignite-logging";
import { factoryFor } from "ignite-logging/any";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import pino from "pino";
import { describe, expect, test, vi } from "vitest";
import winston from "winston";
import { reportFailure } from "../../../src/reports/notices.js";
import { LEVELS, sink } from "../../support/backends.js";
import { read } from "../../support/manual.js";
import { linesOf, ROOT, run, scratchFile } from "../../support/processes.js";
import { REAL_LOGGERS } from "../../support/real-loggers.js";

vi.mock("../../../src/reports/notices.js", async (original) => {
  const report = vi.fn();
  return { ...(await original()), reportFailure: report, reportUnwritten: report };
});

const library = (logger) => Loggers.forName("acme.client", factoryFor(logger));

describe.each(REAL_LOGGERS)("%s", (_name, make) => {
  function start(out) {
    const lines = [];
    const made = make(out ?? ((line) => lines.push(line)));
    return { ...made, lines, log: library(made.logger) };
  }

  test.for(["Lost 5%s of %d, 100%% %o %c", 'opts={"a":1} {name} {{b}} }}', "{*} {} <>"])(
    "the message %s arrives unchanged",
    (message) => {
      const { log, lines } = start();
      log.info(() => message, { id: 7 });
      log.info(message);
      const escaped = JSON.stringify(message).slice(1, -1);
      expect(lines.map((line) => line.includes(message) || line.includes(escaped))).toEqual([
        true,
        true,
      ]);
    },
  );

  test("the name, every field, and the error with its causes arrive", () => {
    const { log, lines } = start();
    const error = new RangeError("outer-message", { cause: new Error("inner-message") });
    const fields = { order: { items: [{ sku: "deep-value" }] } };
    log.with({ address: "bound-value" }).error("Failed [attempt={}]", 4242, fields, error);
    const parts = ["acme.client", "bound-value", "4242", "deep-value", "RangeError"];
    for (const part of [...parts, "outer-message", "inner-message", "any.test.js"])
      expect(lines.join()).toContain(part);
  });

  test("no field overwrites a key of its own, or is lost to one", () => {
    const { log, lines, own } = start();
    const keys = "name v pid hostname service zone timestamp levelId _meta error level msg".split(
      " ",
    );
    log.info("Hi", Object.fromEntries(keys.map((key) => [key, `my-${key}-value`])), new Error());
    expect(lines).toHaveLength(1);
    for (const key of keys) expect(lines[0]).toContain(`my-${key}-value`);
    if (own) expect(JSON.parse(lines[0])[own[0]]).toBe(own[1]);
  });

  test("each level is written, and its own is followed as it changes", () => {
    const { log, lines, only, hasOneLevel } = start();
    for (const level of LEVELS) log[level](`At ${level}`);
    expect(lines).toEqual(LEVELS.map((level) => expect.stringContaining(`At ${level}`)));
    if (!only) return;
    only("warn");
    const asked = [];
    for (const level of LEVELS) log[level](() => `${asked.push(level)}`);
    expect(asked).toEqual(hasOneLevel ? [] : ["warn", "error"]);
  });

  test("a throw does not reach the caller, and is reported", () => {
    reportFailure.mockClear();
    const out = vi.fn(() => {
      throw new Error("full");
    });
    const { log, reportsItself } = start(out);
    log.info("Hi");
    expect(out).toHaveBeenCalled();
    const reasons = reportFailure.mock.calls.map(([failure]) => failure.message);
    expect(reasons).toEqual(reportsItself ? [] : ["full"]);
  });
});

test("undefined is the host's default, false is silence, and a factory is itself", () => {
  const logs = new MemoryLoggerFactory();
  expect([factoryFor(undefined), factoryFor(logs)]).toEqual([undefined, logs]);
  library((name) => logs.forName(name)).info("Hi");
  logs.assertLogged({ logger: "acme.client" });
  for (const off of [false, Fastify().log, Loggers.voidLogger()])
    expect(library(off).isErrorEnabled()).toBe(false);
});

test.for([[null], [true], ["debug"], [{ level: "info" }], [{ info() {} }], [[]]])(
  "%j throws, and says what is accepted",
  ([given]) => {
    expect(() => factoryFor(given)).toThrow(/expected a logger with debug, info, warn and error/);
  },
);

test.for([console, pino(), Loggers.voidLogger(), () => Loggers.voidLogger()].map((each) => [each]))(
  "a logger in a factory's place is refused with the cure: %#",
  ([given]) => {
    expect(() => Loggers.forName("a", given)).toThrow(/use factoryFor from ignite-logging\/any/);
  },
);

test("Loggers is no factory", () => {
  expect(() => Loggers.setDefaultFactory(Loggers)).toThrow(/undefined for the default/);
});

test("pino hides as through its own adapter, and keeps the causes apart", () => {
  const { stream, entries } = sink();
  const logger = pino({ redact: ["pin"], serializers: { user: ({ id }) => id } }, stream);
  const error = new Error("outer", { cause: new Error("inner") });
  library(logger).info("Login [pin={}, user={}]", "s3cret", { id: 7, key: "s3cret" }, error);
  expect(entries()).toMatchObject([
    {
      msg: "Login [pin=[Redacted], user=7]",
      err: { message: "outer", cause: { message: "inner" } },
    },
  ]);
});

test("withRedaction hides in the message what another logger's masking cannot reach", () => {
  const logger = { debug() {}, info: vi.fn(), warn() {}, error() {} };
  library(withRedaction(factoryFor(logger), ["pin"])).info("Login [pin={}]", "s3cret");
  expect(logger.info.mock.calls).toEqual([["[acme.client] Login [pin=[Redacted]]"]]);
});

test.for([
  (dest) => pino(pino.destination({ dest, sync: false })),
  (filename) => winston.createLogger({ transports: new winston.transports.File({ filename }) }),
  (dest) => Loggers.forName("app", factoryFor(pino(pino.destination({ dest, sync: false })))),
])("flush waits for the output: %#", async (make, context) => {
  const file = scratchFile(context);
  const factory = factoryFor(make(file));
  Loggers.forName("a", factory).info("Hi");
  await factory.flush();
  expect(linesOf(file)).toHaveLength(1);
});

test("an IgniteLogger of the other build gives its output and its fields", async () => {
  const { stdout } = await run(`
    import { createRequire } from "node:module";
    import { factoryFor } from "ignite-logging/any";
    import { setUpLogging } from "ignite-logging/setup";
    const given = createRequire(process.cwd() + "/")("ignite-logging").Loggers.forName("app");
    const log = Loggers.forName("acme", factoryFor(given.with({ zone: "a", token: "s3cret" })));
    setUpLogging();
    log.info("Hi");`);
  expect(JSON.parse(stdout)).toMatchObject({ logger: "acme", zone: "a", token: "[Redacted]" });
});

test("a bundle holds each adapter once, and redaction only if that is set up", async () => {
  async function bundle(names) {
    const contents = `export { ${names} } from "ignite-logging";
      export { factoryFor } from "ignite-logging/any";`;
    const options = { bundle: true, format: "esm", write: false };
    return (await build({ stdin: { contents, resolveDir: ROOT }, ...options })).outputFiles[0].text;
  }
  expect(await bundle("Loggers")).not.toContain("Bearer");
  expect(await bundle("withRedaction")).toContain("Bearer");
  const built = readdirSync(join(ROOT, "dist")).filter((name) => name.endsWith(".js"));
  for (const code of ["_actualWrite", "_pendingSize"])
    expect(built.filter((name) => read(`dist/${name}`).includes(code))).toHaveLength(1);
});

test("it bundles for a browser with no peer, as the test helpers do", async () => {
  const contents = `
    import { Loggers } from "ignite-logging";
    import { factoryFor } from "ignite-logging/any";
    import { MemoryLoggerFactory } from "ignite-logging/testing";
    Loggers.forName("page", factoryFor(console)).info("Kept {}", new MemoryLoggerFactory().records);`;
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: join(ROOT, "test") },
    ...{ bundle: true, platform: "browser", write: false, metafile: true },
  });
  expect(Object.keys(metafile.inputs).join()).not.toContain("node_modules");
  const info = vi.fn();
  runInNewContext(outputFiles[0].text, { console: { debug() {}, info, warn() {}, error() {} } });
  expect(info.mock.calls).toEqual([["[page] Kept []"]]);
});
