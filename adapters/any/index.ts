import {
  countUnconfirmed,
  expectThat,
  factoryOfLogger,
  isIgniteLogger,
  leaveValuesOutOfReports,
  notifyUnconfirmed,
  onTakeOver,
  peek,
  toFactory,
} from "../../src/adapter-kit.js";
import type { LogBackend, LoggerFactory, LoggerFactoryLike } from "../../src/contract.js";
import { factoryOverWinston } from "../winston/factory.js";
import { isEmptyLogger, KINDS, plain } from "./kinds.js";
import { hasMethods } from "./logger-kind.js";
import { factoryOverNestPino } from "./nest-pino.js";
import { factoryOverPino } from "./node-pino.js";

/** Any function will do. The signature tells one that is written in place what it gets. */
type Method = ((message: string, ...more: never[]) => unknown) | CallableFunction;

interface Alarms {
  /** Gets each record at `warn`. */
  warn: Method;
  /** Gets each record at `error`. */
  error: Method;
}

interface PlainLogger extends Alarms {
  /** Gets each record at `debug` or `trace`. Without it, those levels are off. */
  debug?: Method;
  /** Gets each record at `info`. Without it, that level is off. */
  info?: Method;
}

interface NestLogger extends Alarms {
  /** Gets each record at `info`. */
  log: Method;
}

interface DebugInstance {
  (...args: never[]): unknown;
  /** The name that the instance was made with. */
  namespace: string;
  /** Whether it writes. */
  enabled: boolean;
}

/** Whatever a library's user logs with. `false` means no logging. */
export type AnyLogger = PlainLogger | NestLogger | DebugInstance | LoggerFactoryLike | false;

const ACCEPTED =
  "a logger with debug, info, warn and error, or at least the last two (such as console, pino or " +
  "winston), Nest's Logger, a debug instance, a factory, false or undefined";

const OFF: LogBackend = { isEnabled: () => false, log() {} };

type Pino = Parameters<typeof factoryOverPino>[0];
type Winston = Parameters<typeof factoryOverWinston>[0];

/** Whether this is a real pino, from version 8. An older one, its browser build and a look-alike are not. */
const isPino = (logger: Partial<Pino> | undefined): logger is Pino =>
  !!peek(logger, Symbol.for("pino.serializers")) &&
  typeof logger?.levelVal === "number" &&
  Number.parseInt(`${logger.version}`, 10) >= 8;

/** Whether this is a winston logger, or the winston module with its default logger. */
const isWinston = (logger: object): logger is Winston =>
  hasMethods(logger, "child", "configure", "add") &&
  "transports" in logger &&
  ("_writableState" in logger || hasMethods(logger, "createLogger"));

/** Whether it has a method of any name, as some mocks do. They would pass for every kind of logger. */
const answersToEveryName = (logger: object) => hasMethods(logger, "noLoggerHasThis");

/** nestjs-pino's `PinoLogger`, whose `logger` is the current request's. */
const isNestPino = (logger: object): logger is { logger: Pino } =>
  hasMethods(logger, "setContext", "assign", "info") && isPino(peek(logger, "logger") as Pino);

/** The factory of a logger that is reached only through its level methods. */
function factoryOverMethods(logger: object, backend: LogBackend): LoggerFactory {
  if (logger === console) return { forName: () => backend };
  leaveValuesOutOfReports();
  let unconfirmed = countUnconfirmed;
  const flush = async () => unconfirmed("the logger that was given to factoryFor");
  return onTakeOver({ forName: () => backend, flush }, () => {
    unconfirmed = notifyUnconfirmed;
  });
}

/**
 * The factory that writes through a logger of any library. It attaches nothing to that logger.
 *
 * @example
 * Loggers.forName("acme.client", factoryFor(console)).info("Connected");
 */
export function factoryFor(logger: AnyLogger): LoggerFactory;
/**
 * The factory for a library's `logger` option. For `undefined` there is none, so that the
 * application's set-up applies.
 *
 * @example
 * function connect(options: { logger?: AnyLogger }) {
 *   Loggers.forName("acme.client", factoryFor(options.logger)).info("Connected");
 * }
 */
export function factoryFor(logger: AnyLogger | undefined): LoggerFactory | undefined;
export function factoryFor(logger: AnyLogger | undefined): LoggerFactory | undefined {
  if (logger === undefined) return undefined;
  if (logger === false) return { forName: () => OFF };
  expectThat(Object(logger) === logger, ACCEPTED, logger);
  const given: object = logger;

  if (answersToEveryName(given)) return factoryOverMethods(given, plain.backendFor(given));
  if (hasMethods(given, "forName")) return toFactory(given as LoggerFactory);
  if (isIgniteLogger(given)) return factoryOfLogger(given);
  if (isPino(given)) return factoryOverPino(given);
  if (isWinston(given)) return factoryOverWinston(given);
  if (isNestPino(given)) return factoryOverNestPino(given);

  const kind = KINDS.find(({ fits }) => fits(given));
  // Fastify's logger that is off has nothing to flush, and no rules of its own.
  if (kind === plain && isEmptyLogger(given)) return { forName: () => plain.backendFor(given) };
  if (kind) return factoryOverMethods(given, kind.backendFor(given));
  if (typeof given === "function") return toFactory(given as LoggerFactoryLike);
  const missing = ["warn", "error"].filter((name) => !hasMethods(given, name)).join(" or ");
  throw new TypeError(
    `ignite-logging: expected ${ACCEPTED}, got an object with no method ${missing}`,
  );
}
