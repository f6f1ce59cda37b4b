// Each logger is an AnyLogger by its own published types, and the bridges fit others' options.
import type { Logger as ApolloLogger } from "@apollo/utils.logger";
import { Logger as Powertools } from "@aws-lambda-powertools/logger";
import { getLogger } from "@logtape/logtape";
import { ConsoleLogger, type LoggerService, Logger as NestLogger } from "@nestjs/common";
import bunyan from "bunyan";
import { consola } from "consola";
import debug from "debug";
import Fastify from "fastify";
import { consoleFactory, Loggers, withRedaction } from "ignite-logging";
import { type AnyLogger, factoryFor } from "ignite-logging/any";
import { asConsole } from "ignite-logging/bridges";
import log4js from "log4js";
import type { ILogLayer } from "loglayer";
import loglevel from "loglevel";
import pino from "pino";
import { Logger as Tslog } from "tslog";
import winston from "winston";

declare const logLayer: ILogLayer;
declare const nestService: LoggerService;
declare const optional: AnyLogger | undefined;
const LOG = Loggers.forName("a");

export const loggers: AnyLogger[] = [
  ...[false as const, consoleFactory(), consoleFactory().forName, LOG],
  ...[pino(), Fastify().log, winston.createLogger(), winston],
  ...[bunyan.createLogger({ name: "a" }), getLogger("a"), logLayer, new Tslog(), new Powertools()],
  ...[console, consola, log4js.getLogger(), loglevel, debug("a")],
  ...[new NestLogger("a"), new ConsoleLogger(), nestService],
  { debug() {}, info(_text: string) {}, warn() {}, error() {} },
];

export const inPlace: AnyLogger[] = [
  { debug: (m) => m.trim(), info: (m) => m.trim(), warn: (m) => m.trim(), error: (m) => m.trim() },
  { warn: (m) => m.trim(), error: (_fields: object, _code: number) => {} },
];
factoryFor({
  debug(m) {
    m.trim();
  },
  info() {},
  warn() {},
  error() {},
});
// @ts-expect-error it needs warn too
factoryFor({ info() {}, error() {} });

Loggers.forName("a", factoryFor(optional));
withRedaction(factoryFor(console), ["pin"]);
// @ts-expect-error options are no logger
factoryFor({ level: "info" });
// @ts-expect-error nor are switches for the levels
factoryFor({ debug: false, info: true, warn: true, error: true });
// @ts-expect-error true says nothing of where to write
factoryFor(true);

asConsole(LOG) satisfies ApolloLogger;
debug.log = asConsole(LOG).debug;
