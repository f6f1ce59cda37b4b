import { Loggers } from "ignite-logging";
import { pinoFactory } from "ignite-logging/pino";
import pino from "pino";
import { sink } from "./backends.js";

/** Makes the logger fail the adapter's trial, by taking away a private symbol that it can spare. */
export function failingTheTrial(logger) {
  const symbols = Object.getOwnPropertySymbols(logger);
  delete logger[symbols.find(({ description }) => description === "pino.nestedKey")];
  return logger;
}

/** Both ways in which the adapter reaches a logger. */
export const ROUTES = [
  ["with private state", (logger) => logger],
  ["through public methods", failingTheTrial],
];

export function onPino(options = {}, derive = (logger) => logger, create = pino) {
  const output = sink();
  const logger = derive(create({ base: null, timestamp: false, ...options }, output.stream));
  const factory = pinoFactory(logger);
  return { ...output, logger, factory, log: Loggers.forName("a", factory) };
}

/** Whether the installed pino is older than the version that brought a feature. */
export const isPinoBefore = (version) =>
  pino.version.localeCompare(version, "en", { numeric: true }) < 0;
