// The same calls on every backend.
import { consoleFactory, Loggers } from "ignite-logging";
import { pinoFactory } from "ignite-logging/pino";
import { prettyFactory } from "ignite-logging/pino-pretty";
import { winstonFactory } from "ignite-logging/winston";
import winston from "winston";

const LOG = Loggers.forName("ignite.table");

const backends = {
  "console, text": consoleFactory({ destination: "stdout" }),
  "console, JSON": consoleFactory({ destination: "stdout", format: "json" }),
  pino: pinoFactory(),
  "pino-pretty": prettyFactory(),
  winston: winstonFactory(winston.createLogger({ transports: new winston.transports.Console() })),
};

Error.stackTraceLimit = 1;
const failure = new Error("Replica is unreachable", { cause: new Error("Connection refused") });

for (const [name, factory] of Object.entries(backends)) {
  console.log(`\n--- ${name}`);
  Loggers.setDefaultFactory(factory);
  LOG.info("Table was created [tableName={}, partitions={}]", "orders", 25);
  LOG.warn("Rebalance is delayed, check the node [node=<>]", "node-2", failure);
  LOG.debug(() => "This level is off, so this function is never called");
  await Loggers.flush();
}
