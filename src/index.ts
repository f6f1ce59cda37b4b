export type { ConsoleOptions } from "./console/console-factory.js";
export type {
  ErrorData,
  JsonObject,
  JsonValue,
  Level,
  LogBackend,
  LoggerFactory,
  LoggerFactoryLike,
  LogRecord,
} from "./contract.js";
export { consoleFactory, IgniteLogger, Loggers, withLevels, withRedaction } from "./core.js";
export type { LogMethod } from "./ignite-logger.js";
export type { Threshold } from "./wrappers/level-spec.js";
export type { LevelsFactory } from "./wrappers/levels.js";
export type { ThrottleOptions } from "./wrappers/throttle.js";
