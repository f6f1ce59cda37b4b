// Loaded only so that a missing peer is named at once, as with the other adapters.
import "winston";
import type { Logger } from "winston";
import { takeOver } from "../../src/adapter-kit.js";
import type { LoggerFactory } from "../../src/contract.js";
import { factoryOverWinston, type WinstonModule } from "./factory.js";

export type { WinstonModule };

/** Writes through a winston logger, and follows its levels and transports as they change. */
export function winstonFactory(given: Logger | WinstonModule): Required<LoggerFactory> {
  return takeOver(factoryOverWinston(given, { skipsMethods: true }));
}
