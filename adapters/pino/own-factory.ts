import type pino from "pino";
import type { DestinationStream, Logger, LoggerOptions } from "pino";
import {
  allFinished,
  flushStandard,
  isDescriptorFree,
  makeBlocking,
  redactorOf,
  reportLostLines,
  takeOver,
  writeStandard,
} from "../../src/adapter-kit.js";
import type { LoggerFactory } from "../../src/contract.js";
import { factoryOver } from "./factory.js";

const STREAM_NAMES = new Map<unknown, "stdout" | "stderr">([
  [1, "stdout"],
  [2, "stderr"],
]);

/** The factory of an application, which owns the logger. `destination` is the logger's, if known. */
export const ownFactoryOver = (logger: Logger, standards: typeof pino, destination?: object) =>
  takeOver(
    factoryOver(logger, { standards, hiderOf: redactorOf, destination, skipsMethods: true }),
  );

/**
 * A factory over a pino logger of our own. Lines for a standard stream leave pino's destination out
 * wherever the console's would not go straight to the descriptor, as on a terminal or under pm2.
 */
export function factoryInto(
  create: typeof pino,
  destination: DestinationStream,
  options: LoggerOptions = {},
  format = (line: string) => line,
): Required<LoggerFactory> {
  const { fd, sync } = destination as { fd?: unknown; sync?: boolean };
  const name = STREAM_NAMES.get(fd);
  if (name && sync) makeBlocking(name);
  function write(given: string): void {
    const line = format(given);
    if (name && !isDescriptorFree(name)) writeStandard(name, line, "info", reportLostLines);
    else destination.write(line);
  }
  const { forName, flush } = ownFactoryOver(create(options, { write }), create, destination);
  return { forName, flush: () => allFinished([flush(), flushStandard()]) };
}
