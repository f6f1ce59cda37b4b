// Every way to an output hides the same, however a secret arrives, and still writes what is beside it.
import { IncomingMessage } from "node:http";
import { Socket } from "node:net";
import bunyan from "bunyan";
import { consoleFactory, Loggers } from "ignite-logging";
import { factoryFor } from "ignite-logging/any";
import { LogContext } from "ignite-logging/context";
import { pinoFactory } from "ignite-logging/pino";
import { setUpLogging } from "ignite-logging/setup";
import { winstonFactory } from "ignite-logging/winston";
import { PinoLogger } from "nestjs-pino";
import pino from "pino";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { sink, winstonInto } from "../support/backends.js";
import { failingTheTrial } from "../support/pino.js";
import { lazyProxy, opaque, publicOnly, WRAPPINGS } from "../support/pino-wrappings.js";

const SECRET = "Zq7xZq";
const HARMLESS = "plain-to-see";

/** Only a serializer finds its secret, as that is in no property of its own. */
const holding = (key, Base = Object) =>
  Object.assign(
    new (class extends Base {
      get secret() {
        return { [key]: SECRET };
      }
    })(),
    { note: HARMLESS },
  );

const serializers = {
  req: pino.stdSerializers.req,
  account: (account) => ({ note: account.note, ...account.secret }),
};
const errorSerializer = (error) => ({ ...pino.stdSerializers.err(error), ...error.secret });

function request(key) {
  const headers = { cookie: SECRET, authorization: SECRET, [key]: SECRET, accept: HARMLESS };
  return Object.assign(new IncomingMessage(new Socket()), { method: "GET", url: "/", headers });
}

const failure = (key, message = "Refused") => Object.assign(new Error(message), { [key]: SECRET });
const both = (key) => ({ [key]: SECRET, note: HARMLESS });

/** Each logs a secret under the key, at `info` unless it is held. */
const ARRIVALS = Object.entries({
  "a placeholder": (log, key) => log.info(`Got [${key}={}, note={}]`, SECRET, HARMLESS),
  "an object at a placeholder": (log, key) => log.info("Got {}", both(key)),
  "a field": (log, key) => log.info("Got", both(key)),
  with: (log, key) => log.with(both(key)).info("Got"),
  "a context": (log, key) => LogContext.shared.run(both(key), () => log.info("Got")),
  "a request": (log, key) => log.info("Got", { req: request(key) }),
  "a request in with": (log, key) => log.with({ req: request(key) }).info("Got"),
  "a serializer's result": (log, key) => log.info("Got [account={}]", holding(key)),
  "an error": (log, key) => log.info("Got", failure(key, HARMLESS)),
  "the error serializer's result": (log, key) => log.info("Got", holding(key, Error)),
  "a cause": (log, key) => log.info(new Error("Stopped", { cause: failure(key, HARMLESS) })),
  "a held record": (log, key) =>
    LogContext.shared.run({}, () => {
      log.debug(`Got [${key}={}]`, SECRET, { req: request(key), account: holding(key) });
      log.error("Failed");
    }),
});

function withReplacedMethods(logger) {
  for (const level of ["debug", "info", "error"]) logger[level] = logger[level].bind(logger);
  return logger;
}

const inNest = (logger) => Object.create(PinoLogger.prototype, { logger: { value: logger } });

const EVERY_WRAPPING = [...WRAPPINGS, ...Object.entries({ opaque, lazyProxy, publicOnly })];

const ROUTES_TO_PINO = [
  ["our own line", pinoFactory],
  ["a child of an heir", pinoFactory, { mixin: () => ({ zone: "a" }) }],
  ["a failed trial", (logger) => pinoFactory(failingTheTrial(logger))],
  ["factoryFor", factoryFor],
  ["a replaced method", (logger) => factoryFor(withReplacedMethods(logger))],
  ["nestjs-pino", (logger) => factoryFor(inNest(logger))],
  ["one of our loggers", (logger) => factoryFor(Loggers.forName("inner", pinoFactory(logger)))],
  ...EVERY_WRAPPING.flatMap(([name, wrap]) => [
    [`pinoFactory over ${name}`, (logger) => pinoFactory(wrap(logger))],
    [`factoryFor over ${name}`, (logger) => factoryFor(wrap(logger))],
  ]),
];

const OTHER_OUTPUTS = Object.entries({
  "the console": (destination) => consoleFactory({ format: "json", destination }),
  winstonFactory: (stream) => winstonFactory(winstonInto(stream, { level: "silly" })),
  "factoryFor over winston": (stream) => factoryFor(winstonInto(stream, { level: "silly" })),
  "factoryFor over bunyan": (stream) =>
    factoryFor(bunyan.createLogger({ name: "app", level: "trace", stream, serializers })),
});

beforeEach(() => {
  // Some routes say once what they cannot confirm.
  vi.spyOn(console, "error").mockImplementation(() => {});
});

/** No line has the secret, and the first has what stood beside it. */
function expectHidden(outputInto, arrive, key) {
  const { stream, lines } = sink();
  const factory = setUpLogging({ output: outputInto(stream), levels: "info", backlog: true });
  arrive(Loggers.forName("a", factory), key);
  expect(lines[0]).toContain(HARMLESS);
  expect(lines.join()).not.toContain(SECRET);
}

describe.for(ROUTES_TO_PINO)("%s", ([, factoryOf, options]) => {
  const redact = ["pin", "err.pin", "account.pin", "req.headers.pin"];
  const outputWith = (more) => (stream) =>
    factoryOf(
      pino(
        { level: "trace", redact, serializers: { ...serializers, ...more }, ...options },
        stream,
      ),
    );

  // The set-up hides the first key, and pino's `redact` the second.
  test.for(ARRIVALS)("hides what comes as %s", ([, arrive]) => {
    for (const key of ["password", "pin"])
      for (const more of [{}, { err: errorSerializer }])
        expectHidden(outputWith(more), arrive, key);
  });
});

describe.for(OTHER_OUTPUTS)("%s", ([, outputInto]) => {
  test.for(ARRIVALS)("hides what comes as %s", ([, arrive]) => {
    expectHidden(outputInto, arrive, "password");
  });
});
