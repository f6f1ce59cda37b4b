export type { ConsoleOptions } from "./console/console-factory.js";
export { consoleFactory } from "./console/console-factory.js";
export type { Destination } from "./console/destinations.js";
export type {
  Doubt,
  ErrorData,
  JsonObject,
  JsonValue,
  Layout,
  Level,
  LogBackend,
  LoggerFactory,
  LoggerFactoryLike,
  LogRecord,
  OtherLevel,
} from "./contract.js";
export type { Threshold } from "./levels/level-spec.js";
export type { LevelsFactory } from "./levels/with-levels.js";
export { withLevels } from "./levels/with-levels.js";
export type { LogMethod } from "./logger/ignite-logger.js";
export { IgniteLogger } from "./logger/ignite-logger.js";
export { Loggers } from "./logger/logger-makers.js";
export type { ThrottleOptions } from "./logger/throttle.js";
export type { LogFields } from "./record/field-types.js";
export type { CheckedLogParams, LogMessage, LogParams } from "./record/template-types.js";
export { COMMON_SECRETS } from "./redaction/secret-keys.js";
export type { RedactionOptions } from "./redaction/with-redaction.js";
export { withRedaction } from "./redaction/with-redaction.js";
export { LOG_VALUE, type LogValuer, lazy } from "./value/log-value.js";
export { combineFactories } from "./wrapping/combine.js";
