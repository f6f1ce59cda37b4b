// The loggers that have no adapter of their own: how each is recognised, asked and called.
// Only public members are used, and none of the libraries is imported.
import {
  isBrowser,
  lendError,
  renameTaken,
  serializerThrew,
  showMessage,
  showStory,
  stemOf,
  withObjects,
} from "../../src/adapter-kit.js";
import { type JsonObject, type Level, type LogRecord, rankOf } from "../../src/contract.js";
import { hasMethods, kind, type Method } from "./logger-kind.js";
import { isPinoLevelOn } from "./node-pino.js";

type Levels = Record<Level, Method>;

/** Whether it has all these methods of a known library. What has only some merely resembles that. */
const isLibrary = (logger: object, ...ownMethods: string[]) =>
  hasMethods(logger, "debug", "info", "warn", "error", ...ownMethods);

/** The name and the fields, clear of the keys that the logger writes itself. */
const fieldsOf = ({ logger, fields }: LogRecord, ...ownKeys: string[][]) =>
  renameTaken({ logger, ...fields }, new Set(ownKeys.flat()));

/** Calls `write` with the record's error as an Error, or with nothing. */
function withError({ errorData, error }: LogRecord, write: (...error: Error[]) => unknown) {
  return errorData ? lendError(errorData, error, write) : write();
}

/** The whole record. As a lone argument, no convention reads a placeholder into it. */
const asText = (record: LogRecord) => `[${record.logger}] ${showMessage(record)}`;

const writeText = (_logger: object, record: LogRecord, method: Method) => method(asText(record));

/** A `trace` method often prints a stack of its own, as the console's does. */
const traceAsDebug = (level: Level) => (level === "trace" ? "debug" : level);

type Serializers = Partial<Record<string, (value: unknown) => unknown>>;

/** A logger would not know a renamed field for one that it has a serializer for. */
function serializeRenamed(fields: JsonObject, serializers: Serializers) {
  const shown: Record<string, unknown> = { ...fields };
  for (const key of Object.keys(fields)) {
    const name = stemOf(key);
    if (Object.hasOwn(serializers, key) || !Object.hasOwn(serializers, name)) continue;
    try {
      shown[key] = serializers[name]?.(fields[key]);
    } catch (thrown) {
      shown[key] = serializerThrew(name, thrown);
    }
  }
  return shown;
}

const bunyan = kind<{ fields: object; level(): number; serializers?: Serializers | null }>({
  fits: (logger) => isLibrary(logger, "addStream", "child") && logger.fields,
  isEnabled: (logger, level) => !(rankOf(level) * 10 + 10 < logger.level()),
  write(logger, record, method) {
    const { message, errorData } = record;
    const renamed = fieldsOf(record, ["v", "src"], Object.keys(logger.fields));
    const fields = serializeRenamed(renamed, logger.serializers ?? {});
    if (!errorData) return method(fields, "%s", message);
    // Its serializer and its viewer keep little but the stack, so that tells the causes too.
    const err = { ...errorData, name: errorData.type, stack: showStory(errorData, false) };
    return method({ ...fields, err }, "%s", message);
  },
});

const tapeLevel = (level: Level) => (level === "warn" ? "warning" : level);

const logTape = kind<{
  category: unknown;
  isEnabledFor?(level: string): boolean;
  with(fields: object): Levels;
}>({
  fits: (logger) => isLibrary(logger, "getChild", "with") && logger.category,
  isEnabled: (logger, level) => logger.isEnabledFor?.(tapeLevel(level)),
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
  fits: (logger) => isLibrary(logger, "withMetadata", "withError", "getContext"),
  isEnabled: (logger, level) => logger.isLevelEnabled?.(level),
  write: (logger, record) =>
    withError(record, (error) => {
      const errorKey = logger.getConfig?.().errorFieldName ?? "err";
      const entry = logger.withMetadata(
        fieldsOf(record, [errorKey], Object.keys(logger.getContext())),
      );
      return (error ? entry.withError(error) : entry)[record.level](record.message);
    }),
});

const tslog = kind<{
  settings: { minLevel: number; type?: string; bindings?: object; json?: object };
}>({
  fits: (logger) => isLibrary(logger, "getSubLogger", "attachTransport") && logger.settings,
  // It counts from `silly`, which lies below `trace`.
  isEnabled: (logger, level) => !(rankOf(level) + 1 < logger.settings.minLevel),
  write(logger, record, method) {
    const { type, bindings = {}, json } = logger.settings;
    const named = Object.entries(json ?? {}).flatMap(([name, key]) =>
      name.endsWith("Key") ? key : [],
    );
    const fields = fieldsOf(record, ["_meta", "_logMeta", "error"], named, Object.keys(bindings));
    // Version 4 prints a stack only for an argument. In JSON, a third one would lose the message.
    const needsArgument = type === "pretty" && !json;
    // With the text first it would fill `%s`.
    return withError(record, (error) =>
      method(
        error ? { ...fields, error } : fields,
        record.message,
        ...(error && needsArgument ? [error] : []),
      ),
    );
  },
});

const POWERTOOLS_LEVELS = { trace: 6, debug: 8, info: 12, warn: 16, error: 20 };
const POWERTOOLS_KEYS = `timestamp service sampling_rate xray_trace_id correlation_id tenant_id error
  cold_start function_arn function_memory_size function_name function_request_id`;

const powertools = kind<{ level: number; getPersistentLogAttributes(): object }>({
  fits: (logger) => isLibrary(logger, "getPersistentLogAttributes", "getLevelName"),
  isEnabled: (logger, level) => !(POWERTOOLS_LEVELS[level] < logger.level),
  mayBuffer: true,
  write(logger, record, method) {
    const bound = Object.keys(logger.getPersistentLogAttributes());
    const fields = fieldsOf(record, POWERTOOLS_KEYS.split(/\s+/), bound);
    return withError(record, (...error) => method(record.message, fields, ...error));
  },
});

/** An old pino, its browser build, or a framework's logger that stands in for one. */
const pinoImitation = kind<Parameters<typeof isPinoLevelOn>[0]>({
  fits: (logger) =>
    isLibrary(logger, "child") &&
    (typeof logger.levels?.values === "object" ||
      hasMethods(logger, "silent", "isLevelEnabled", "trace")),
  isEnabled: isPinoLevelOn,
  write: (_logger, record, method) =>
    withError(record, (err) =>
      method({ ...fieldsOf(record), ...(err && { err }) }, record.message),
    ),
});

const CONSOLA_LEVELS = { trace: 5, debug: 4, info: 3, warn: 1, error: 0 };

const consola = kind<{ level: number }>({
  fits: (logger) => isLibrary(logger, "withTag", "addReporter"),
  methodFor: traceAsDebug,
  isEnabled: (logger, level) => !(CONSOLA_LEVELS[level] > logger.level),
  write: writeText,
});

const log4js = kind<{ isLevelEnabled(level: Level): boolean }>({
  fits: (logger) => isLibrary(logger, "isLevelEnabled", "isMarkEnabled"),
  isEnabled: (logger, level) => logger.isLevelEnabled(level),
  write: writeText,
});

const loglevel = kind<{ getLevel(): number }>({
  fits: (logger) => isLibrary(logger, "getLevel", "methodFactory"),
  methodFor: traceAsDebug,
  isEnabled: (logger, level) => !(rankOf(level) < logger.getLevel()),
  write: writeText,
});

const debug = kind<Method & { namespace: string; enabled: boolean }>({
  fits: (logger) => typeof logger === "function" && "namespace" in logger && "enabled" in logger,
  // It has no levels, and is its own method.
  methodFor: () => "call",
  isEnabled: (logger) => !!logger.enabled,
  // It reads `%` even in a lone argument.
  write: (logger, record) => logger("%s", `${record.level.toUpperCase()} ${asText(record)}`),
});

const NEST_LEVELS = { trace: "verbose", debug: "debug", info: "log", warn: "warn", error: "error" };

interface NestOutput {
  setLogLevels?: unknown;
  isLevelEnabled?(level: string): boolean;
}

const nest = kind<NestOutput & { localInstance?: NestOutput }>({
  fits: (logger) => hasMethods(logger, "log", "warn", "error") && !hasMethods(logger, "info"),
  methodFor: (level) => NEST_LEVELS[level],
  isEnabled(logger, level) {
    // A `Logger` passes every call on, whatever levels it remembers. Only its output knows.
    const output = logger.localInstance ?? logger;
    return output.setLogLevels && output.isLevelEnabled?.(NEST_LEVELS[level]);
  },
  write: writeText,
});

/** Whether every level has the same empty function now, as in Fastify's logger when it is off. */
export const isEmptyLogger = ({ debug, info, warn, error }: Partial<Levels>) =>
  info === error && info === warn && info === debug && /^[^{]*\{\s*\}$/.test(`${info}`);

const browserConsole = kind<object>({
  fits: (logger) => logger === console && isBrowser(),
  methodFor: traceAsDebug,
  isEnabled: (logger) => !isEmptyLogger(logger),
  write: (_logger, record, method) => method(...withObjects(asText(record), record)),
});

export const plain = kind<object>({
  fits: (logger) => hasMethods(logger, "warn", "error"),
  methodFor(level, logger) {
    const name = traceAsDebug(level);
    // As npm's own levels have it.
    return name === "debug" && !hasMethods(logger, name) ? "verbose" : name;
  },
  isEnabled: (logger) => !isEmptyLogger(logger),
  write: writeText,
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
  nest,
  browserConsole,
  plain,
];
