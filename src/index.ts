export { type ConsoleOptions, consoleFactory } from "./console/console-factory.js";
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
export { IgniteLogger, type LogMethod } from "./ignite-logger.js";
export { Loggers } from "./loggers.js";
export type { Threshold } from "./wrappers/level-spec.js";
export { type LevelsFactory, withLevels } from "./wrappers/levels.js";
export { withRedaction } from "./wrappers/redaction.js";
export type { ThrottleOptions } from "./wrappers/throttle.js";
