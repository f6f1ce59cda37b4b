import type pino from "pino";
import type { DestinationStream, Logger, LoggerOptions } from "pino";
import {
  allFinished,
  flushStandard,
  isReplaced,
  redactorOf,
  takeOver,
  writeStandard,
} from "../../src/adapter-kit.js";
import type { LoggerFactory } from "../../src/contract.js";
import { factoryOver } from "./factory.js";

const STREAM_NAMES = new Map<unknown, "stdout" | "stderr">([
  [1, "stdout"],
  [2, "stderr"],
]);

/** For the application, which owns the logger. `destination` is the logger's, where the caller has it. */
export const ownFactoryOver = (logger: Logger, standards: typeof pino, destination?: object) =>
  takeOver(factoryOver(logger, { standards, hiderOf: redactorOf, destination }));

/**
 * A factory over a pino logger of our own. Lines for the descriptor of a standard stream go through
 * that stream's `write` while someone has replaced it, as pm2 does.
 */
export function factoryInto(
  create: typeof pino,
  destination: DestinationStream,
  options: LoggerOptions = {},
  format = (line: string) => line,
): Required<LoggerFactory> {
  const name = STREAM_NAMES.get((destination as { fd?: unknown }).fd);
  function write(given: string): void {
    const line = format(given);
    if (name && isReplaced(process[name])) writeStandard(name, line, "info");
    else destination.write(line);
  }
  const { forName, flush } = ownFactoryOver(create(options, { write }), create, destination);
  return { forName, flush: () => allFinished([flush(), flushStandard()]) };
}
