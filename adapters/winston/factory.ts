// Writes through a winston logger as its guest, until the application takes the factory over.
import type { Logger } from "winston";
import {
  countUnconfirmed,
  expectThat,
  freeKey,
  leaveValuesOutOfReports,
  lendError,
  matchLevelNames,
  notifyUnconfirmed,
  onTakeOver,
  renameTaken,
  showStory,
} from "../../src/adapter-kit.js";
import type { Level, LogBackend, LoggerFactory, LogRecord } from "../../src/contract.js";
import { rankOf } from "../../src/contract.js";
import { adviseOnLevel, guardOutput } from "./guard.js";
import { callMethod, replacedMethod } from "./level-methods.js";
import { takesRecords, thresholdOf, WinstonOutput } from "./output.js";
import { InfoWithStack, NotInJson } from "./stack.js";

const LEVEL = Symbol.for("level");

/** `exception` drops the record, `splat` formats it, and `format.timestamp` overwrites the third. */
const TAKEN: ReadonlySet<string> = new Set(["exception", "splat", "timestamp"]);

const CLOSED =
  "winston filters by its own level; set the logger's or a transport's to 'silly' (syslog: 'debug') " +
  "and start the spec with the general level, as in 'info,a.raft=debug'";

type Info = Record<string | symbol, unknown>;

/** The `winston` module itself, which stands for its default logger. */
export interface WinstonModule {
  /** Tells the module from a logger. */
  createLogger: unknown;
  /** Gives a child of the default logger. */
  child(metadata: object): Logger;
}

/** `skipsMethods` is for `winstonFactory`, which writes past a method that has been replaced. */
export function factoryOverWinston(
  given: Logger | WinstonModule,
  { skipsMethods = false } = {},
): Required<LoggerFactory> {
  // The module keeps its default logger to itself, but a child inherits from it.
  const isModule = (given as WinstonModule)?.createLogger;
  const logger: Logger = isModule ? Object.getPrototypeOf(given.child({})) : given;
  expectThat(
    typeof logger?.write === "function" && logger.levels && Array.isArray(logger.transports),
    "a logger made by winston.createLogger(), of winston 3.3 or later",
    logger,
  );
  // There is no telling what a format hides.
  leaveValuesOutOfReports();
  const isChild = !Object.hasOwn(logger, "levels");
  let seenLevels = logger.levels;
  let levelNames = matchLevelNames(seenLevels, "winston");
  const output = new WinstonOutput(logger);

  let isGuest = true;
  let check = () => output.check();
  function startGuarding(): void {
    isGuest = false;
    check = guardOutput(output);
  }

  function nameOf(level: Level): string {
    if (logger.levels !== seenLevels) {
      levelNames = matchLevelNames(logger.levels, "winston");
      seenLevels = logger.levels;
    }
    return levelNames[rankOf(level)] as string;
  }

  /** Mirrors the transports' filter. `isLevelEnabled` ignores `silent` and is wrong on a child. */
  function isEnabled(level: Level): boolean {
    if (logger.silent) return false;
    const { levels } = logger;
    const transports = output.transports;
    const severity = levels[nameOf(level)] as number;
    if (level === "debug" && !isGuest && nameOf(level) === level) adviseOnLevel(transports);
    // winston keeps records for a transport that is added later, and says so itself.
    if (!transports.length) return (levels[logger.level] as number) >= severity;
    for (const transport of transports) {
      const threshold = thresholdOf(transport);
      const isOpen = !threshold || (levels[threshold] as number) >= severity;
      if (isOpen && !transport.silent && takesRecords(transport)) return true;
    }
    return false;
  }

  function log(record: LogRecord): void {
    const { errorData } = record;
    // One fresh object, as winston changes what it is given. Its fixed keys come first, which
    // keeps the shape stable, and `write` takes it without reading `%` in the message.
    const info = (errorData ? new InfoWithStack(errorData.stack) : {}) as Info;
    info.level = nameOf(record.level);
    info.logger = record.logger;
    info.message = record.message;
    info[LEVEL] = info.level;
    const method = skipsMethods ? undefined : replacedMethod(given, nameOf(record.level));
    if (!errorData) {
      write(info, record, method);
      return;
    }
    // `format.cli()` prints nothing but the message.
    if ("padder" in logger.format) info.message += `\n${showStory(errorData)}`;
    // A transport's own format gets a copy of the enumerable keys, and so does a child's parent.
    const isCopied = method || isChild || output.transports.some(({ format }) => format);
    lendError(errorData, record.error, (error) => {
      info.err = error;
      write(info, record, method, isCopied ? errorData.stack : undefined);
    });
  }

  function write(info: Info, record: LogRecord, method?: string, stack?: string): void {
    const fields = renameTaken(record.fields, TAKEN);
    if (logger.defaultMeta) {
      // `write` skips defaultMeta, and `log` would let it overwrite the fields.
      addKeepingAll(info, logger.defaultMeta);
      addKeepingAll(info, fields);
    } else {
      Object.assign(info, fields);
    }
    // As an object, an empty one would pass for a stack in `info.stack || info.message`.
    if (stack && !Object.hasOwn(info, "stack")) info.stack = new NotInJson(stack);
    if (method) callMethod(given, method, info);
    else logger.write(info);
    check();
  }

  const backend: LogBackend = {
    isEnabled,
    log,
    whyClosed: (level) => (isEnabled(level) || logger.silent ? undefined : CLOSED),
  };
  const flush = () => output.flush(isGuest ? countUnconfirmed : notifyUnconfirmed);
  return onTakeOver({ forName: () => backend, flush }, startGuarding);
}

function addKeepingAll(info: Record<string, unknown>, source: Readonly<Record<string, unknown>>) {
  for (const key of Object.keys(source)) info[freeKey(key, info)] = source[key];
}
