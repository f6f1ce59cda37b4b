import { type CrashOptions, logCrashes } from "../bridges/index.js";
import { checkOptions, expectThat } from "../checks.js";
import type { Destination } from "../console/destinations.js";
import { type BacklogOptions, LogContext, withBacklog } from "../context/index.js";
import { withContextOver } from "../context/with-context.js";
import type { Layout, LoggerFactory, LoggerFactoryLike } from "../contract.js";
import { type LevelsFactory, withLevels } from "../levels/with-levels.js";
import { Loggers } from "../logger/logger-makers.js";
import type { Fields } from "../record/field-types.js";
import { toFields } from "../record/fields.js";
import { COMMON_SECRETS } from "../redaction/secret-keys.js";
import { withRedaction } from "../redaction/with-redaction.js";
import { processWide } from "../runtime.js";
import { isPlainObject } from "../value/kinds.js";
import { consoleOutput, type FormatName } from "./console-output.js";
import { levelsFromEnvironment } from "./levels.js";
import { withCaller } from "./with-caller.js";

export type { FormatName };

/** Where `setUpLogging` writes, what it adds and what it hides. */
export interface SetUpOptions {
  /** Where the records go: any factory. By default the console, on standard output. */
  output?: LoggerFactoryLike;
  /**
   * How that console writes. `auto` fits the place where the program runs. By default `IGNITE_LOG_FORMAT`,
   * else `dev` on a terminal and `json` elsewhere.
   */
  format?: FormatName | Layout;
  /** Where that console writes. By default standard output, but `console` under Jest and Vitest. */
  destination?: Destination;
  /** Fields for every record, below the context's and the call's. */
  fields?: Fields;
  /** Levels, as in `info,shop.db=debug`. By default `IGNITE_LOG`, else `LOG_LEVEL`, else the output's own. */
  levels?: string;
  /** Keys to hide beside `COMMON_SECRETS`, or `false` to hide none. `!key` exempts one. */
  secrets?: readonly string[] | false;
  /** Every match is hidden, whatever its key. */
  patterns?: readonly RegExp[];
  /** Keeps a request's debug records, and writes them if it fails. */
  backlog?: boolean | BacklogOptions;
  /** Logs a crash, and flushes before the exit. */
  crashes?: boolean | CrashOptions;
  /** Adds the field `caller`, such as `src/orders.ts:12`. It takes a stack for each record. */
  caller?: boolean;
}

/** Shared, so that any copy of the package can replace another's crash handlers. */
const undoLast = /* @__PURE__ */ processWide<() => void>("undoSetUp");

const optionsOf = <Options>(given: true | Options) => (given === true ? undefined : given);

const OPTIONS = [
  "output",
  "format",
  "destination",
  "fields",
  "levels",
  "secrets",
  "patterns",
  "backlog",
  "crashes",
  "caller",
];

function checkSetUp(options: SetUpOptions): void {
  checkOptions(options, OPTIONS);
  const {
    output,
    format,
    destination,
    fields = {},
    secrets = [],
    backlog = false,
    crashes = false,
    caller = false,
  } = options;
  for (const [name, given] of Object.entries({ format, destination }))
    expectThat(output === undefined || given === undefined, `no ${name} beside an output`, given);
  expectThat(typeof caller === "boolean", "caller as a boolean", caller);
  expectThat(isPlainObject(fields), "fields as a plain object", fields);
  expectThat(
    secrets === false || Array.isArray(secrets),
    "secrets as a list of keys, or false",
    secrets,
  );
  for (const [name, given] of Object.entries({ backlog, crashes })) {
    const isValid = typeof given === "boolean" || (given && typeof given === "object");
    expectThat(isValid, `${name} as a boolean or options`, given);
  }
}

/**
 * Sets up logging for the whole program, with common secrets hidden. Call it once, at the start.
 * It returns the default factory that it has made. A second call replaces the first.
 *
 * @example
 * setUpLogging({ format: "auto", fields: { service: "shop" }, secrets: ["pin"] });
 */
export function setUpLogging(options: SetUpOptions = {}): Required<LevelsFactory> {
  checkSetUp(options);
  const {
    output,
    levels = levelsFromEnvironment(),
    secrets = [],
    patterns,
    backlog,
    crashes,
  } = options;

  // From the inside out. A level outside the backlog would close before a record can be held.
  const [leveled, fields] =
    output === undefined
      ? consoleOutput(options, levels)
      : [withLevels(output, levels), options.fields];
  let factory: Required<LoggerFactory> = leveled;
  if (secrets || patterns)
    factory = withRedaction(factory, secrets ? [...COMMON_SECRETS, ...secrets] : [], {
      patterns,
      shapes: !!secrets,
    });
  if (backlog) factory = withBacklog(factory, LogContext.shared, optionsOf(backlog));
  if (options.caller) factory = withCaller(factory);
  factory = withContextOver(fields && toFields(fields), factory, LogContext.shared);
  const { setLevel, getLevels, setLevels } = leveled;
  const result = { ...factory, setLevel, getLevels, setLevels };

  const undo = crashes ? logCrashes(undefined, optionsOf(crashes)) : undefined;
  undoLast.find()?.();
  undoLast.set(undo);
  Loggers.setDefaultFactory(result);
  return result;
}
