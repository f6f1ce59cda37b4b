export type { ConsoleOptions } from "./console/console-factory.js";
export { consoleFactory } from "./console/console-factory.js";
export type {
  ErrorData,
  JsonObject,
  JsonValue,
  Layout,
  Level,
  LogBackend,
  LoggerFactory,
  LoggerFactoryLike,
  LogRecord,
} from "./contract.js";
export type { Threshold } from "./levels/level-spec.js";
export type { LogMethod } from "./logger/ignite-logger.js";
export { IgniteLogger } from "./logger/ignite-logger.js";
export { Loggers } from "./logger/loggers.js";
export type { LogMessage, LogParams } from "./record/template-types.js";
export { LOG_VALUE, type LogValuer, lazy } from "./value/log-value.js";
export { combineFactories } from "./wrappers/combine.js";
export type { LevelsFactory } from "./wrappers/levels.js";
export { withLevels } from "./wrappers/levels.js";
export type { RedactionOptions } from "./wrappers/redaction/index.js";
export { withRedaction } from "./wrappers/redaction/index.js";
export type { ThrottleOptions } from "./wrappers/throttle.js";
