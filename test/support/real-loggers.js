// Each real logger, writing into `out`. `make` gives it at its lowest level, with `only(level)` if
// its level can be asked, and with `own`: a key that it writes itself, and that key's value.
import { Console } from "node:console";
import { Writable } from "node:stream";
import { format } from "node:util";
import { Logger as AdonisLogger } from "@adonisjs/logger";
import { Logger as Powertools } from "@aws-lambda-powertools/logger";
import { PinoTransport } from "@loglayer/transport-pino";
import { configureSync, getLogger } from "@logtape/logtape";
import { ConsoleLogger, Logger as NestLogger } from "@nestjs/common";
import bunyan from "bunyan";
import { createConsola } from "consola/basic";
import debug from "debug";
import Fastify from "fastify";
import { consoleFactory, Loggers } from "ignite-logging";
import { asPinoLogger } from "ignite-logging/bridges";
import { pinoFactory } from "ignite-logging/pino";
import log4js from "log4js";
import { LogLayer } from "loglayer";
import loglevel from "loglevel";
import { PinoLogger } from "nestjs-pino";
import npmlog from "npmlog";
import pino from "pino";
import browserPino from "pino/browser.js";
import pino7 from "pino-7";
import oldBrowserPino from "pino-8.21/browser.js";
import { Logger as Tslog } from "tslog";
import { Logger as Tslog4 } from "tslog-4";
import { vi } from "vitest";
import winston from "winston";

const streamInto = (out) =>
  Object.assign(new Writable(), {
    write(chunk) {
      out(`${chunk}`);
      return true;
    },
  });
const withLevel = (logger, own) => ({
  logger,
  own,
  only(level) {
    logger.level = level;
  },
});
const printing =
  (out) =>
  (...args) =>
    out(format(...args));
function takeConsole(out) {
  for (const name of ["log", "debug", "info", "warn", "error"])
    vi.spyOn(console, name).mockImplementation(printing(out));
}

function tslog(Logger, out, options) {
  takeConsole(out);
  const logger = new Logger({ name: "app", ...options });
  return { logger, only: () => Object.assign(logger.settings, { minLevel: 4 }) };
}

function nest(out, make) {
  for (const stream of [process.stdout, process.stderr])
    vi.spyOn(stream, "write").mockImplementation((text) => out(text));
  const output = new ConsoleLogger({ colors: false, logLevels: ["verbose"] });
  NestLogger.overrideLogger(output);
  return { logger: make(output), only: (level) => output.setLogLevels([level]) };
}

const inBrowser = (create) => (out) =>
  withLevel(create({ level: "trace", browser: { write: (entry) => out(JSON.stringify(entry)) } }));

/** nestjs-pino keeps the first root logger of a process, so this one's output is swapped. */
let nestPinoOut;
export function nestPino(out) {
  nestPinoOut = out;
  const options = { redact: ["pin"], serializers: { user: (user) => user.id } };
  const stream = streamInto((line) => nestPinoOut(line));
  const logger = new PinoLogger({ pinoHttp: [options, stream] });
  logger.setContext("App");
  logger.logger.level = "trace";
  return { ...withLevel(logger.logger, ["pid", process.pid]), logger };
}

function ours(factory) {
  const logger = Loggers.forName("app", factory).with({ service: "shop" });
  return { logger, only: (level) => factory.setLevel("app", level) };
}

export const REAL_LOGGERS = Object.entries({
  pino: (out) => withLevel(pino({ level: "trace" }, streamInto(out)), ["pid", process.pid]),
  "pino 7": (out) => withLevel(pino7({ level: "trace" }, streamInto(out))),
  "pino's browser build": inBrowser(browserPino),
  "pino's browser build before 9.7": inBrowser(oldBrowserPino),
  "AdonisJS's logger": (out) =>
    withLevel(new AdonisLogger({ enabled: true, level: "trace", desination: streamInto(out) })),
  "nestjs-pino's PinoLogger": nestPino,
  "Fastify's logger": (out) =>
    withLevel(Fastify({ logger: { level: "trace", stream: streamInto(out) } }).log, [
      "pid",
      process.pid,
    ]),
  winston(out) {
    const log = (info, done) => done(null, void out(info[Symbol.for("message")]));
    const options = { level: "silly", defaultMeta: { service: "shop" } };
    const logger = winston.createLogger({ ...options, transports: new winston.Transport({ log }) });
    return withLevel(logger, ["service", "shop"]);
  },
  "an IgniteLogger": (out) =>
    ours(consoleFactory({ format: "json", levels: "trace", destination: streamInto(out) })),
  "an IgniteLogger on pino"(out) {
    const output = pino({ level: "trace" }, streamInto(out));
    return {
      ...withLevel(output, ["pid", process.pid]),
      logger: Loggers.forName("app", pinoFactory(output)),
    };
  },
  asPinoLogger(out) {
    const { logger, only } = ours(
      consoleFactory({ format: "json", levels: "trace", destination: streamInto(out) }),
    );
    return { logger: asPinoLogger(logger), only };
  },
  bunyan(out) {
    const options = { name: "app", level: "trace", serializers: bunyan.stdSerializers };
    const logger = bunyan.createLogger({ ...options, stream: streamInto(out) });
    return { logger, own: ["name", "app"], only: (level) => logger.level(level) };
  },
  LogTape(out) {
    const sink = ({ message, properties }) =>
      out(JSON.stringify({ message: message.join(""), ...properties }));
    const configure = (lowestLevel) =>
      configureSync({
        reset: true,
        sinks: { sink },
        loggers: [
          { category: "app", lowestLevel, sinks: ["sink"] },
          { category: ["logtape", "meta"], lowestLevel: "warning", sinks: [] },
        ],
      });
    configure("trace");
    return { logger: getLogger("app"), only: () => configure("warning"), reportsItself: true };
  },
  LogLayer(out) {
    const transport = new PinoTransport({ logger: pino({ level: "trace" }, streamInto(out)) });
    const logger = new LogLayer({ transport }).withContext({ service: "shop" });
    return { logger, own: ["service", "shop"], only: (level) => logger.setLevel(level) };
  },
  "tslog, JSON"(out) {
    const made = tslog(Tslog, () => {}, { type: "hidden" });
    made.logger.attachTransport({ format: "json", write: (_record, line) => out(line) });
    return { ...made, own: ["message", "Hi"], reportsItself: true };
  },
  "tslog, pretty": (out) => tslog(Tslog, out, { type: "pretty", pretty: { style: false } }),
  "tslog 4": (out) => tslog(Tslog4, out, { type: "json" }),
  "tslog 4, pretty": (out) => tslog(Tslog4, out, { stylePrettyLogs: false }),
  npmlog(out) {
    Object.assign(npmlog, { level: "silly", stream: streamInto(() => {}) });
    npmlog.removeAllListeners("log").on("log", ({ prefix }) => out(prefix));
    return { logger: npmlog };
  },
  Powertools(out) {
    // It then writes to the global console.
    vi.stubEnv("POWERTOOLS_DEV", "true");
    takeConsole(out);
    const logger = new Powertools({ logLevel: "TRACE", persistentKeys: { zone: "a" } });
    return { logger, own: ["zone", "a"], only: (level) => logger.setLogLevel(level.toUpperCase()) };
  },
  console: (out) => ({ logger: new Console({ stdout: streamInto(out), ignoreErrors: false }) }),
  consola(out) {
    const [stdout, stderr] = [streamInto(out), streamInto(out)];
    const logger = createConsola({ level: 5, stdout, stderr, throttle: 0 });
    return { logger, only: () => Object.assign(logger, { level: 1 }) };
  },
  log4js(out) {
    const configure = (_, layouts) => (event) => out(layouts.basicLayout(event));
    log4js.configure({
      appenders: { out: { type: { configure } } },
      categories: { default: { appenders: ["out"], level: "trace" } },
    });
    return withLevel(log4js.getLogger("app"));
  },
  loglevel(out) {
    takeConsole(out);
    const logger = loglevel.getLogger(Symbol());
    logger.setLevel("trace");
    return { logger, only: (level) => logger.setLevel(level) };
  },
  "Nest's Logger": (out) => nest(out, () => new NestLogger("App")),
  "Nest's ConsoleLogger": (out) => nest(out, (output) => output),
  "Nest's Logger, given levels and then a logger of the host's"(out) {
    NestLogger.overrideLogger(["error", "warn"]);
    const names = ["verbose", "debug", "log", "warn", "error"];
    NestLogger.overrideLogger(Object.fromEntries(names.map((name) => [name, out])));
    return { logger: new NestLogger("App") };
  },
  debug(out) {
    const logger = Object.assign(debug("app"), {
      enabled: true,
      useColors: false,
      log: printing(out),
    });
    return { logger, only: () => Object.assign(logger, { enabled: false }), hasOneLevel: true };
  },
  "any other object": (out) => ({
    logger: {
      debug: printing(out),
      info: printing(out),
      warn: printing(out),
      error: printing(out),
    },
  }),
});
