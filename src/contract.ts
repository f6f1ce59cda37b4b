export type Level = "trace" | "debug" | "info" | "warn" | "error";

export type JsonValue = string | number | boolean | null | JsonValue[] | JsonObject;

export type JsonObject = { [key: string]: JsonValue };

/** An error as plain data. `cause`, `errors` and own properties are there when the error has them. */
export type ErrorData = { type: string; message: string; stack: string } & JsonObject;

/** For a call whose first argument may or may not be a caught value. */
export interface Doubt {
  /** 1 if each anchor's value could be the argument after the one that it got, -1 if before. */
  readonly shift: 1 | -1;
  /** Where the argument after the last anchor's went: the names of its fields, or its index in `args`. */
  readonly next: readonly string[] | number;
}

/**
 * One log call as plain data. Backends and wrappers read it and never change it.
 *
 * It carries one thing that is not listed, under a symbol: the caller's own objects, for the
 * serializers of a pino logger. A wrapper that copies a record with `{ ...record }` keeps them.
 */
export interface LogRecord {
  readonly level: Level;
  readonly logger: string;
  /** Epoch milliseconds, taken at the call. */
  readonly time: number;
  readonly template: string;
  /** The template with its anchors filled in. */
  readonly message: string;
  /** A snapshot. No key is `level`, `time`, `msg`, `message`, `logger`, `err` or `__proto__`. */
  readonly fields: Readonly<JsonObject>;
  /** The thrown value itself: live, unlimited and never redacted. Write `errorData` instead. */
  readonly error?: unknown;
  readonly errorData?: ErrorData;
  /** What filled each anchor, so that a wrapper can build the message again. */
  readonly params?: readonly JsonValue[];
  /** Those of the fields that a context has added. */
  readonly contextKeys?: readonly string[];
  /** Set by the call, so that redaction can hide the values of both readings. */
  readonly doubt?: Doubt;
  /** Lower-case keys that `withRedaction` hid. A wrapper that adds fields hides them too. */
  readonly redactedKeys?: readonly string[];
  /** Likewise its patterns, if it has some. */
  readonly redactedPatterns?: readonly { readonly source: string; readonly flags: string }[];
  /** Set by a level rule that let the record through, so that a backlog does not hold it. */
  readonly opened?: boolean;
}

/** Turns a record into the line that stands for it. A missing final newline is added. */
export type Layout = (record: LogRecord) => string;

/**
 * The package's own JSON outputs also offer a fast path, on which a usual call becomes a line with no
 * record in between (`record/shortcut.ts`). Any other backend or wrapper gets every record.
 */
export interface LogBackend {
  /** The gate: asked on every call, before any work is done. */
  isEnabled(level: Level): boolean;
  /** Writes the record without asking the level again. A throw or a rejection is reported. */
  log(record: LogRecord): void;
  /** For an output with a filter of its own: why `log` would drop this level, and the fix. */
  whyClosed?(level: Level): string | undefined;
  /**
   * A backlog holds the record, and is about to let go of the caller's objects: an output that has
   * serializers runs them now. A wrapper passes this on with the record that it would log.
   */
  prepare?(record: LogRecord): void;
}

export interface LoggerFactory {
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
