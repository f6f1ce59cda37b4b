import { ecsFormat as ecsPino } from "@elastic/ecs-pino-format";
import { ecsFormat as ecsWinston } from "@elastic/ecs-winston-format";
import Fastify from "fastify";
import { Loggers, withRedaction } from "ignite-logging";
import { pinoFactory } from "ignite-logging/pino";
import { winstonFactory } from "ignite-logging/winston";
import pino from "pino";
import pinoHttp from "pino-http";
import { expect, test } from "vitest";
import { sink, winstonInto } from "../support/backends.js";
import { isPinoBefore } from "../support/pino.js";
import { run } from "../support/processes.js";
import { serve } from "../support/servers.js";

class StorageError extends Error {}

test.for([
  [
    "pino",
    (stream) => pino(ecsPino(), stream),
    pinoFactory,
    (l, err) => l.error({ err }, "Failed"),
  ],
  [
    "winston",
    (stream) => winstonInto(stream, { format: ecsWinston() }),
    winstonFactory,
    (logger, err) => logger.error("Failed", { err }),
  ],
])("Elastic's format for %s sees the error as it does bare", ([, create, adapt, logBare]) => {
  const { stream, lines, entries } = sink();
  const logger = create(stream);
  const error = new StorageError("boom", { cause: new RangeError("inner") });
  logBare(logger, error);
  const log = Loggers.forName("a", withRedaction(adapt(logger), ["token"]));
  log.error("Failed", error);
  log.error("Failed", new StorageError("token=s3cret", { cause: new Error("token=s3cret") }));
  const [bare, ours] = entries();
  expect(bare.error).toMatchObject({ type: "StorageError", stack_trace: error.stack });
  expect(ours.error).toMatchObject(bare.error);
  expect(lines[2]).toContain("token=[Redacted]");
  expect(lines[2]).not.toContain("s3cret");
});

const FAIL = `
  class StorageError extends Error {}
  const error = new StorageError("token=s3" + "cret", { cause: new RangeError("inner") });`;

async function sentryEvents(source) {
  const { stdout, stderr } = await run(`
    import * as Sentry from "@sentry/node";
    const events = [];
    Sentry.init({
      dsn: "http://key@127.0.0.1:1/1",
      transport: () => ({ send: async ([, items]) => void events.push(items[0][1]), flush: async () => true }),
      defaultIntegrations: false,
      sendClientReports: false,
      skipOpenTelemetrySetup: true,
      registerEsmLoaderHooks: false,
      integrations: [Sentry.linkedErrorsIntegration(), Sentry.pinoIntegration({ error: { levels: ["error"] } })],
    });
    ${FAIL}
    const logWith = (options) =>
      Loggers.forName("a", withRedaction(pinoFactory(pino(options, { write() {} })), ["token"]));
    ${source}
    await Sentry.flush(5000);
    console.log(JSON.stringify(events));`);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

const withSentry = test.skipIf(isPinoBefore("9.10")).concurrent;

withSentry.for([
  'logWith({}).error("Failed", error); Sentry.captureException(error);',
  'Sentry.captureException(error); logWith({}).error("Failed", error);',
])("Sentry sends an error once: %s", async (source) => {
  const events = await sentryEvents(source);
  expect(events.filter(({ exception }) => exception)).toHaveLength(1);
});

withSentry.for(["{}", '{ errorKey: "error" }'])(
  "Sentry's pino integration gets the class, frames and cause with %s",
  async (options) => {
    const events = await sentryEvents(`logWith(${options}).error("Failed", error);`);
    const { values } = events[0].exception;
    expect(values.map(({ type, value }) => `${type}: ${value}`)).toEqual([
      "RangeError: inner",
      "StorageError: token=[Redacted]",
    ]);
    for (const { stacktrace } of values) expect(stacktrace.frames.length).toBeGreaterThan(0);
    expect(JSON.stringify(events)).not.toContain("s3cret");
  },
);

test.skipIf(isPinoBefore("8.7")).concurrent.for([
  ["pino", "PinoInstrumentation", "library({}, { write() {} })"],
  ["winston", "WinstonInstrumentation", "library.createLogger()"],
])(
  "OpenTelemetry's %s instrumentation gets exception.*",
  async ([name, instrumentation, create]) => {
    const { stdout, stderr } = await run(`
    const require = (await import("node:module")).createRequire(process.cwd() + "/");
    const sdk = require("@opentelemetry/sdk-logs");
    const exporter = new sdk.InMemoryLogRecordExporter();
    const processors = [new sdk.SimpleLogRecordProcessor({ exporter })];
    require("@opentelemetry/api-logs").logs.setGlobalLoggerProvider(new sdk.LoggerProvider({ processors }));
    new (require("@opentelemetry/instrumentation-${name}").${instrumentation})();
    const library = require("${name}");
    const adapt = require("ignite-logging/${name}")["${name}" + "Factory"];
    ${FAIL}
    Loggers.forName("a", withRedaction(adapt(${create}), ["token"])).error("Failed [id={}]", 7, error);
    await new Promise(setImmediate);
    console.log(JSON.stringify(exporter.getFinishedLogRecords().map((record) => record.attributes)));`);
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toMatchObject([
      {
        id: 7,
        "exception.type": "StorageError",
        "exception.message": "token=[Redacted]",
        "exception.stacktrace": expect.stringMatching(/\n +at /),
        ...(name === "winston" && { "err.cause.type": "RangeError" }),
      },
    ]);
  },
);

test("Fastify's serializers get its own request and reply", async () => {
  const { stream, entries } = sink();
  const app = Fastify({ logger: { stream } }).get("/a", (req, res) => {
    Loggers.forName("a", pinoFactory(req.log)).info("Seen", { req, res });
    res.send();
  });
  await app.inject("/a");
  expect(entries().find(({ msg }) => msg === "Seen")).toMatchObject({
    ...{ reqId: "req-1", req: { method: "GET", url: "/a", remoteAddress: "127.0.0.1" } },
    res: { statusCode: 200 },
  });
});

test("with Fastify's logger off, every level is", async () => {
  const factory = pinoFactory(Fastify().log);
  expect(Loggers.forName("a", factory).isErrorEnabled()).toBe(false);
  await factory.flush();
});

test("on pino-http's req.log, a second req passes its serializer and redact", async (context) => {
  const { stream, lines, entries } = sink();
  const attach = pinoHttp({ redact: ["req.headers.pin"], autoLogging: false }, stream);
  const { url } = await serve(context, (req, res) => {
    attach(req, res);
    Loggers.forName("a", pinoFactory(req.log)).info("Seen", { req });
    res.end();
  });
  await fetch(url, { headers: { pin: "s3cret" } });
  expect(entries()[0].req_).toEqual(entries()[0].req);
  expect(lines[0]).not.toContain("s3cret");
});
