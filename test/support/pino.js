import { Loggers } from "ignite-logging";
import { pinoFactory } from "ignite-logging/pino";
import pino from "pino";
import { sink } from "./backends.js";

/** Makes the adapter take this logger for a version that it has not been tested on. */
export const asUnknownVersion = (logger) => Object.assign(logger, { version: "10.99.0" });

/** Both ways in which the adapter reaches a logger. */
export const ROUTES = [
  ["with private state", (logger) => logger],
  ["through public methods", asUnknownVersion],
];

export function onPino(options = {}, derive = (logger) => logger, create = pino) {
  const output = sink();
  const logger = derive(create({ base: null, timestamp: false, ...options }, output.stream));
  const factory = pinoFactory(logger);
  return { ...output, logger, factory, log: Loggers.forName("a", factory) };
}
