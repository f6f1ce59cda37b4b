/** One of the five levels, from the least severe to the most. */
export type Level = "trace" | "debug" | "info" | "warn" | "error";

/** Plain data: whatever JSON can hold. */
export type JsonValue = string | number | boolean | null | JsonValue[] | JsonObject;

/** An object of plain data, such as a record's fields. */
export type JsonObject = { [key: string]: JsonValue };

/** An error as plain data. `cause`, `errors` and own properties are there when the error has them. */
export type ErrorData = {
  /** The error's name, or that of its class. */
  type: string;
  /** The error's own message. */
  message: string;
  /** The error's own stack, without its causes. */
  stack: string;
} & JsonObject;

/** The other reading of a call whose first argument may or may not be a caught value. */
export interface Doubt {
  /** 1 if each placeholder's value could be the argument after the one that it got, -1 if before. */
  readonly shift: 1 | -1;
  /** Where the argument after the last placeholder's went: the names of its fields, or its index in `args`. */
  readonly next: readonly string[] | number;
}

/**
 * One log call as plain data. Backends and wrappers read it and never change it.
 *
 * Under symbols it also carries the caller's own objects, for the serializers of a pino logger, and
 * the names in its fields object, for redaction. A wrapper that copies a record with `{ ...record }` keeps them.
 */
export interface LogRecord {
  /** The level of the call. */
  readonly level: Level;
  /** The logger's name. */
  readonly logger: string;
  /** Epoch milliseconds, taken at the call. */
  readonly time: number;
  /** The message as it was written, before its placeholders were filled. */
  readonly template: string;
  /** The template with its placeholders filled in. */
  readonly message: string;
  /** A copy of the call's fields. No key is `level`, `time`, `msg`, `message`, `logger`, `err` or `__proto__`. */
  readonly fields: Readonly<JsonObject>;
  /** The thrown value itself: live, unlimited and never redacted. Write `errorData` instead. */
  readonly error?: unknown;
  /** The error as plain data, with its causes. */
  readonly errorData?: ErrorData;
  /** What filled each placeholder, so that a wrapper can build the message again. */
  readonly params?: readonly JsonValue[];
  /** Those of the fields that a context or the set-up has added. */
  readonly contextKeys?: readonly string[];
  /** Set by the call, so that redaction can hide the values of both readings. */
  readonly doubt?: Doubt;
  /** Lower-case keys that `withRedaction` hid. A wrapper that adds fields hides them too. */
  readonly redactedKeys?: readonly string[];
  /** The patterns that `withRedaction` hid, if it has some. */
  readonly redactedPatterns?: readonly {
    /** The pattern's text. */
    readonly source: string;
    /** The pattern's flags. */
    readonly flags: string;
  }[];
  /** Set by a level rule that let the record through, so that a backlog does not hold it. */
  readonly opened?: boolean;
}

/** Turns a record into the line that stands for it. A missing final newline is added. */
export type Layout = (record: LogRecord) => string;

/** Writes the records of one logger. */
export interface LogBackend {
  /** Whether this level is on. It is asked on every call, before any work is done. */
  isEnabled(level: Level): boolean;
  /** Writes the record without asking the level again. A throw or a rejection is reported. */
  log(record: LogRecord): void;
  /** Why `log` would drop this level, and the fix. Only an output with a filter of its own has it. */
  whyClosed?(level: Level): string | undefined;
  /**
   * A backlog holds the record, and is about to let go of the caller's objects: an output that has
   * serializers runs them now. A wrapper passes this on with the record that it would log.
   */
  prepare?(record: LogRecord): void;
}

/** Stands for an output, and supplies a backend for each logger. */
export interface LoggerFactory {
  /** Gives the backend for a logger of this name. */
  forName(name: string): LogBackend;
  /** Resolves once every earlier record is written. Logging may go on meanwhile. */
  flush?(): Promise<void>;
}

/** Wherever a factory is taken, a plain function serves too. */
export type LoggerFactoryLike = LoggerFactory | ((name: string) => LogBackend);

/** From the least severe to the most. */
export const LEVELS: readonly Level[] = ["trace", "debug", "info", "warn", "error"];

/** The index in `LEVELS`. A switch folds to a constant where it is inlined; a lookup does not. */
export function rankOf(level: Level): number {
  switch (level) {
    case "trace":
      return 0;
    case "debug":
      return 1;
    case "info":
      return 2;
    case "warn":
      return 3;
    default:
      return 4;
  }
}

/** What winston and syslog call our levels. */
export type OtherLevel = "silly" | "verbose" | "http" | "notice" | "warning";

/** `http` is off at `info`, as it is in winston. */
const OTHER_LEVELS = new Map<unknown, Level>([
  ["silly", "trace"],
  ["verbose", "debug"],
  ["http", "debug"],
  ["notice", "info"],
  ["warning", "warn"],
]);

/** In any letter case. */
export function nearestLevel(given: unknown): Level | undefined {
  if (LEVELS.includes(given as Level)) return given as Level;
  const name = typeof given === "string" ? given.toLowerCase() : given;
  return LEVELS.find((level) => level === name) ?? OTHER_LEVELS.get(name);
}
