import {
  expectThat,
  factoryOfLogger,
  isIgniteLogger,
  leaveValuesOutOfReports,
  toFactory,
} from "../../src/adapter-kit.js";
import type { Level, LogBackend, LoggerFactory, LoggerFactoryLike } from "../../src/contract.js";
import { factoryOver } from "../pino/factory.js";
import { factoryOverWinston } from "../winston/factory.js";
import { hasMethods, KINDS } from "./kinds.js";

type Methods<Name extends string> = Record<Name, (...args: never[]) => unknown>;

/** Whatever a library's user logs with. `false` means no logging. */
export type AnyLogger =
  | Methods<"debug" | "info" | "warn" | "error">
  // Nest's logger.
  | Methods<"log" | "warn" | "error">
  // A `debug` instance.
  | { (...args: never[]): unknown; namespace: string; enabled: boolean }
  | LoggerFactoryLike
  | false;

const ACCEPTED =
  "a logger with debug, info, warn and error (such as console, pino or winston), " +
  "Nest's Logger, a debug instance, a factory, false or undefined";

const OFF: LogBackend = { isEnabled: () => false, log() {} };

type Pino = Parameters<typeof factoryOver>[0];
type Winston = Parameters<typeof factoryOverWinston>[0];

/** One before version 8 is left to the table. */
const isPino = (logger: Partial<Pino>): logger is Pino =>
  hasMethods(logger, "child") &&
  typeof logger.levels?.values === "object" &&
  !(Number.parseInt(`${logger.version}`, 10) < 8);

/** Or the module, which stands for its default logger. */
const isWinston = (logger: object): logger is Winston =>
  hasMethods(logger, "child", "configure", "add") && "transports" in logger;

/** Fastify's logger when it is off: one empty function for every level. */
const isEmpty = ({ debug, info, warn, error }: Partial<Methods<Level>>) =>
  [debug, warn, error].every((method) => method === info) && /^[^{]*\{\s*\}$/.test(`${info}`);

/**
 * The factory that writes through a logger of any library, for `Loggers.forName`. For `undefined`
 * there is none, so that the host's default applies.
 */
export function factoryFor(logger: AnyLogger): LoggerFactory;
export function factoryFor(logger: AnyLogger | undefined): LoggerFactory | undefined;
export function factoryFor(logger: AnyLogger | undefined): LoggerFactory | undefined {
  if (logger === undefined) return undefined;
  if (logger === false) return { forName: () => OFF };
  expectThat(Object(logger) === logger, ACCEPTED, logger);
  const given: object = logger;

  if (hasMethods(given, "forName")) return toFactory(given as LoggerFactory);
  if (isIgniteLogger(given)) return factoryOfLogger(given);
  if (isPino(given)) return factoryOver(given);
  if (isWinston(given)) return factoryOverWinston(given);
  if (isEmpty(given)) return { forName: () => OFF };

  const kind = KINDS.find(({ fits }) => fits(given));
  if (kind) {
    if (given !== console) leaveValuesOutOfReports();
    const backend = kind.backendFor(given);
    return { forName: () => backend };
  }
  expectThat(typeof given === "function", ACCEPTED, given);
  return toFactory(given as LoggerFactoryLike);
}
