// The loggers that have no adapter of their own: how each is recognised, asked and called.
// Only public members are used, and none of the libraries is imported.
import { lendError, renameTaken, showMessage, showStory } from "../../src/adapter-kit.js";
import { type Level, type LogBackend, type LogRecord, rankOf } from "../../src/contract.js";

type Method = (...args: unknown[]) => unknown;
type Levels = Record<Level, Method>;

interface Kind<Logger> {
  fits(logger: Partial<Logger>): unknown;
  /** Without this, every level counts as on. */
  isEnabled?(logger: Logger, level: Level): boolean;
  write(logger: Logger, record: LogRecord): unknown;
}

const kind = <Logger>({ fits, isEnabled = () => true, write }: Kind<Logger>) => ({
  fits: (logger: object) => !!fits(logger),
  backendFor: (logger: object): LogBackend => ({
    isEnabled: (level) => isEnabled(logger as Logger, level),
    log: (record) => write(logger as Logger, record),
  }),
});

export const hasMethods = (logger: object, ...names: string[]) =>
  names.every((name) => typeof Reflect.get(logger, name) === "function");

/** The name and the fields, clear of the keys that the logger writes itself. */
const fieldsOf = ({ logger, fields }: LogRecord, ...ownKeys: string[][]) =>
  renameTaken({ logger, ...fields }, new Set(ownKeys.flat()));

/** Calls `write` with the record's error as an Error, or with nothing. */
function withError({ errorData, error }: LogRecord, write: (...error: Error[]) => unknown) {
  return errorData ? lendError(errorData, error, write) : write();
}

/** The whole record. As a lone argument, no convention reads a placeholder into it. */
const asText = (record: LogRecord) => `[${record.logger}] ${showMessage(record)}`;

/** A `trace` method often prints a stack of its own, as the console's does. */
const writeText = (logger: Levels, record: LogRecord) =>
  logger[record.level === "trace" ? "debug" : record.level](asText(record));

const bunyan = kind<Levels & { fields: object; streams: unknown; serializers?: { err?: unknown } }>(
  {
    fits: (logger) => hasMethods(logger, "addStream", "child") && logger.fields,
    isEnabled: (logger, level) => !!logger[level](),
    write(logger, record) {
      const { level, message, errorData } = record;
      const fields = fieldsOf(record, ["v", "src"], Object.keys(logger.fields));
      // Its serializer and its viewer keep little but the stack, so that tells the causes too.
      const err = errorData && { ...errorData, name: errorData.type, stack: showStory(errorData) };
      return logger[level](err ? { ...fields, err } : fields, "%s", message);
    },
  },
);

const tapeLevel = (level: Level) => (level === "warn" ? "warning" : level);

const logTape = kind<{
  category: unknown;
  isEnabledFor?(level: string): boolean;
  with(fields: object): Levels;
}>({
  fits: (logger) => hasMethods(logger, "getChild", "with") && logger.category,
  isEnabled: (logger, level) => logger.isEnabledFor?.(tapeLevel(level)) ?? true,
  write: (logger, record) =>
    withError(record, (error) => {
      const bound = logger.with({ ...fieldsOf(record, ["error"]), ...(error && { error }) });
      // As a tagged template's text, its braces are no placeholders.
      const text = Object.assign([record.message], { raw: [record.message] });
      return bound[record.level]((tag: Method) => tag(text));
    }),
});

const logLayer = kind<{
  isLevelEnabled?(level: Level): boolean;
  getContext(): object;
  getConfig?(): { errorFieldName?: string };
  withMetadata(fields: object): Levels & { withError(error: Error): Levels };
}>({
  fits: (logger) => hasMethods(logger, "withMetadata", "withError", "getContext"),
  isEnabled: (logger, level) => logger.isLevelEnabled?.(level) ?? true,
  write: (logger, record) =>
    withError(record, (error) => {
      const errorKey = logger.getConfig?.().errorFieldName ?? "err";
      const entry = logger.withMetadata(
        fieldsOf(record, [errorKey], Object.keys(logger.getContext())),
      );
      return (error ? entry.withError(error) : entry)[record.level](record.message);
    }),
});

const tslog = kind<Levels & { settings: { minLevel: number; bindings?: object; json?: object } }>({
  fits: (logger) => hasMethods(logger, "getSubLogger", "attachTransport") && logger.settings,
  // It counts from `silly`, which lies below `trace`.
  isEnabled: (logger, level) => rankOf(level) + 1 >= logger.settings.minLevel,
  write(logger, record) {
    const { bindings = {}, json = {} } = logger.settings;
    const named = Object.entries(json).flatMap(([name, key]) => (name.endsWith("Key") ? key : []));
    const fields = fieldsOf(record, ["_meta", "_logMeta", "error"], named, Object.keys(bindings));
    // With the text first it would fill `%s`, and with a third argument it would lose the message.
    return withError(record, (error) =>
      logger[record.level](error ? { ...fields, error } : fields, record.message),
    );
  },
});

const POWERTOOLS_LEVELS = { trace: 6, debug: 8, info: 12, warn: 16, error: 20 };
const POWERTOOLS_KEYS = `timestamp service sampling_rate xray_trace_id correlation_id tenant_id error
  cold_start function_arn function_memory_size function_name function_request_id`;

const powertools = kind<Levels & { level: number; getPersistentLogAttributes(): object }>({
  fits: (logger) => hasMethods(logger, "getPersistentLogAttributes", "getLevelName"),
  isEnabled: (logger, level) => POWERTOOLS_LEVELS[level] >= logger.level,
  write(logger, record) {
    const bound = Object.keys(logger.getPersistentLogAttributes());
    const fields = fieldsOf(record, POWERTOOLS_KEYS.split(/\s+/), bound);
    return withError(record, (...error) => logger[record.level](record.message, fields, ...error));
  },
});

/** An old pino, or Fastify's `request.log` over `asPinoLogger`. */
const pinoImitation = kind<Levels & { isLevelEnabled(level: Level): boolean }>({
  fits: (logger) => hasMethods(logger, "child", "silent", "isLevelEnabled", "trace"),
  isEnabled: (logger, level) => logger.isLevelEnabled(level),
  write: (logger, record) =>
    withError(record, (err) =>
      logger[record.level]({ ...fieldsOf(record), ...(err && { err }) }, record.message),
    ),
});

const CONSOLA_LEVELS = { trace: 5, debug: 4, info: 3, warn: 1, error: 0 };

const consola = kind<Levels & { level: number }>({
  fits: (logger) => hasMethods(logger, "withTag", "addReporter"),
  isEnabled: (logger, level) => CONSOLA_LEVELS[level] <= logger.level,
  write: writeText,
});

const log4js = kind<Levels & { isLevelEnabled(level: Level): boolean }>({
  fits: (logger) => hasMethods(logger, "isLevelEnabled", "isMarkEnabled"),
  isEnabled: (logger, level) => logger.isLevelEnabled(level),
  write: (logger, record) => logger[record.level](asText(record)),
});

const loglevel = kind<Levels & { getLevel(): number }>({
  fits: (logger) => hasMethods(logger, "getLevel", "methodFactory"),
  isEnabled: (logger, level) => rankOf(level) >= logger.getLevel(),
  write: writeText,
});

const debug = kind<Method & { namespace: string; enabled: boolean }>({
  fits: (logger) => typeof logger === "function" && "namespace" in logger && "enabled" in logger,
  isEnabled: (logger) => !!logger.enabled,
  // It reads `%` even in a lone argument, and has no levels.
  write: (logger, record) => logger("%s", `${record.level.toUpperCase()} ${asText(record)}`),
});

const plain = kind<Levels>({
  fits: (logger) => hasMethods(logger, "debug", "info", "warn", "error"),
  write: writeText,
});

const NEST_LEVELS = { trace: "verbose", debug: "debug", info: "log", warn: "warn", error: "error" };
type NestLevels = { isLevelEnabled?(level: string): boolean };

const nest = kind<Record<string, Method | undefined> & NestLevels & { constructor: NestLevels }>({
  fits: (logger) => hasMethods(logger, "log", "warn", "error"),
  isEnabled(logger, level) {
    if (!logger[NEST_LEVELS[level]]) return false;
    const judge: NestLevels = logger.isLevelEnabled ? logger : logger.constructor;
    // Before version 12, a `Logger` that was given no levels says no to all, and writes all.
    return !judge?.isLevelEnabled?.("error") || judge.isLevelEnabled(NEST_LEVELS[level]);
  },
  write: (logger, record) => logger[NEST_LEVELS[record.level]]?.(asText(record)),
});

/** The first that fits is taken. */
export const KINDS = [
  bunyan,
  logTape,
  logLayer,
  tslog,
  powertools,
  pinoImitation,
  consola,
  log4js,
  loglevel,
  debug,
  plain,
  nest,
];
