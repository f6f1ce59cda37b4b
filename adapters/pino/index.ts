import pino, { type Logger } from "pino";
import { expectThat } from "../../src/adapter-kit.js";
import type { LoggerFactory } from "../../src/contract.js";
import { factoryInto, ownFactoryOver } from "./own-factory.js";

/** @internal Exported so that pino-pretty's adapter shares this one's code. */
export { factoryInto };

/** What a framework's types keep of a pino logger, such as Fastify's `app.log`. */
export interface PinoLike {
  /** The name of the lowest level that is written. */
  level: string;
  /** pino's method that writes nothing. */
  silent: unknown;
  /** Gives a logger with more bindings. */
  child(bindings: Record<string, unknown>): unknown;
}

/**
 * Writes through a pino logger, and follows its level and bindings as they change.
 * Without one: pino's defaults, written synchronously to standard output.
 */
export function pinoFactory<Custom extends string = never, OnlyCustom extends boolean = boolean>(
  logger?: Logger<Custom, OnlyCustom> | PinoLike,
): Required<LoggerFactory> {
  if (logger === undefined) {
    // The browser build has no destinations.
    if (!pino.destination) return ownFactoryOver(pino(), pino);
    return factoryInto(pino, pino.destination({ sync: true }));
  }
  const given = logger as Logger;
  const hasChild = typeof given?.child === "function";
  // Fastify's logger, when it is off, is its own child.
  if (hasChild && !given.levels && given.child({}) === given) {
    return { forName: () => ({ isEnabled: () => false, log() {} }), flush: async () => {} };
  }
  expectThat(hasChild && given.levels?.values, "a logger made by pino", logger);
  return ownFactoryOver(given, pino);
}
