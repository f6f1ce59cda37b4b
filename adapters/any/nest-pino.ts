import type { Logger as Pino } from "pino";
import { onTakeOver, takeOver } from "../../src/adapter-kit.js";
import type { LoggerFactory } from "../../src/contract.js";
import { factoryOverPino } from "./node-pino.js";

/** Calls the wrapper's methods, and hides the message by the rules of the pino logger behind it. */
export function factoryOverNestPino(wrapper: { logger: Pino }): LoggerFactory {
  const factories = new WeakMap<Pino, Required<LoggerFactory>>();
  function current(): Required<LoggerFactory> {
    const { logger } = wrapper;
    const known = factories.get(logger) ?? factoryOverPino(logger, { wrapper });
    factories.set(logger, known);
    return known;
  }
  const factory: LoggerFactory = {
    forName: (name) => ({
      isEnabled: (level) => current().forName(name).isEnabled(level),
      log: (record) => current().forName(name).log(record),
      whyClosed: (level) => current().forName(name).whyClosed?.(level),
      prepare: (record) => current().forName(name).prepare?.(record),
    }),
    flush: () => current().flush(),
  };
  // Each request's logger has the same outputs.
  return onTakeOver(factory, () => takeOver(current()));
}
