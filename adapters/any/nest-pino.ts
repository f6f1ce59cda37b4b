import type { Logger as Pino } from "pino";
import type { LoggerFactory } from "../../src/contract.js";
import { factoryOver } from "../pino/factory.js";

/** Calls the wrapper's methods, and hides the message by the rules of the pino logger behind it. */
export function factoryOverNestPino(wrapper: { logger: Pino }): LoggerFactory {
  const factories = new WeakMap<Pino, Required<LoggerFactory>>();
  function current(): Required<LoggerFactory> {
    const { logger } = wrapper;
    const factory = factories.get(logger) ?? factoryOver(logger, { wrapper });
    factories.set(logger, factory);
    return factory;
  }
  return {
    forName: (name) => ({
      isEnabled: (level) => current().forName(name).isEnabled(level),
      log: (record) => current().forName(name).log(record),
    }),
    flush: () => current().flush(),
  };
}
