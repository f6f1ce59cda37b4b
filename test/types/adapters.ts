// The adapters take each library's own loggers.
import Fastify from "fastify";
import { withLevels } from "ignite-logging";
import { pinoFactory } from "ignite-logging/pino";
import { winstonFactory } from "ignite-logging/winston";
import pino from "pino";
import winston from "winston";

withLevels(pinoFactory(pino({ customLevels: { audit: 35 } })), "info").setLevel("a", "off");
pinoFactory(pino().child({ a: 1 })).flush();

const app = Fastify({ logger: true });
pinoFactory(app.log);
app.get("/", (request) => pinoFactory(request.log));
winstonFactory(winston);
winstonFactory(winston.createLogger());
// @ts-expect-error not a pino logger
pinoFactory(winston.createLogger);
