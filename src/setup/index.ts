import { type CrashOptions, logCrashes } from "../bridges/index.js";
import { checkOptions, expectThat } from "../checks.js";
import { consoleFactory } from "../console/console-factory.js";
import { type BacklogOptions, LogContext, withBacklog, withContext } from "../context/index.js";
import type { Layout, LoggerFactory, LoggerFactoryLike } from "../contract.js";
import { type LevelsFactory, withLevels } from "../levels/with-levels.js";
import { Loggers } from "../logger/logger-makers.js";
import { COMMON_SECRETS } from "../redaction/secret-keys.js";
import { withRedaction } from "../redaction/with-redaction.js";
import { type FormatName, formatFor, levelsFromEnvironment } from "./defaults.js";

export type { FormatName };

export interface SetUpOptions {
  /** Any factory. By default the console, on standard output. */
  output?: LoggerFactoryLike;
  /** For that console. By default `IGNITE_LOG_FORMAT`, else `dev` on a terminal and `json` elsewhere. */
  format?: FormatName | Layout;
  /** A level spec. By default `IGNITE_LOG`, else `LOG_LEVEL`, else the output's own. */
  levels?: string;
  /** Keys to hide beside `COMMON_SECRETS`, or `false` to hide none. */
  secrets?: readonly string[] | false;
  /** Every match is hidden, whatever its key. */
  patterns?: readonly RegExp[];
  /** Keeps a request's debug records, and writes them if it fails. */
  backlog?: boolean | BacklogOptions;
  /** Logs a crash, and flushes before the exit. */
  crashes?: boolean | CrashOptions;
}

/** On `globalThis`, so that any copy of the package can replace another's crash handlers. */
const UNDO: unique symbol = Symbol.for("ignite-logging.undoSetUp");

const optionsOf = <Options>(given: true | Options) => (given === true ? undefined : given);

/** Composes the default factory, and returns it. A second call replaces the first. */
export function setUpLogging(options: SetUpOptions = {}): LevelsFactory {
  checkOptions(options, [
    "output",
    "format",
    "levels",
    "secrets",
    "patterns",
    "backlog",
    "crashes",
  ]);
  const { output, format, secrets = [], patterns, backlog = false, crashes = false } = options;
  const { levels = levelsFromEnvironment() } = options;
  expectThat(output === undefined || format === undefined, "no format beside an output", format);
  expectThat(
    secrets === false || Array.isArray(secrets),
    "secrets as a list of keys, or false",
    secrets,
  );
  for (const [name, given] of Object.entries({ backlog, crashes })) {
    expectThat(
      typeof given === "boolean" || (given && typeof given === "object"),
      `${name} as a boolean or options`,
      given,
    );
  }

  // From the inside out. A level outside the backlog would close before a record can be held.
  const leveled =
    output === undefined
      ? consoleFactory({ format: formatFor(format), levels, destination: "stdout" })
      : withLevels(output, levels);
  let factory: Required<LoggerFactory> = leveled;
  if (secrets || patterns)
    factory = withRedaction(factory, secrets ? [...COMMON_SECRETS, ...secrets] : [], {
      patterns,
      shapes: !!secrets,
    });
  if (backlog) factory = withBacklog(factory, LogContext.shared, optionsOf(backlog));
  const result = { ...withContext(factory, LogContext.shared), setLevel: leveled.setLevel };

  const undo = crashes ? logCrashes(undefined, optionsOf(crashes)) : undefined;
  const holder = globalThis as { [UNDO]?: () => void };
  holder[UNDO]?.();
  holder[UNDO] = undo;
  Loggers.setDefaultFactory(result);
  return result;
}
