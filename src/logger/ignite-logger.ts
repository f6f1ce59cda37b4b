import { checkBackend, checkName, expectThat } from "../checks.js";
import type { Level, LogBackend, LoggerFactory } from "../contract.js";
import { nearestLevel, type OtherLevel } from "../contract.js";
import { createRecord } from "../record/create-record.js";
import type { Fields, IfDeclared } from "../record/field-types.js";
import { addBoundFields, type FieldSet, mergeFieldSets, toFields } from "../record/fields.js";
import { tryShortcut } from "../record/shortcut.js";
import type { CallParams, LogMessage, LogParams } from "../record/template-types.js";
import { notifyOnce, reportFailure } from "../reports/notices.js";
import { SELF } from "../runtime.js";
import { isPlainObject, peek } from "../value/kinds.js";
import { limitText } from "../value/limits.js";
import { LOG_VALUE } from "../value/log-value.js";
import { SafeBackend } from "../wrapping/safe-backend.js";
import { enterBy } from "./entry-method.js";
import { currentNesting, enterBackend, enterCall, leaveCall, type Nesting } from "./inner-calls.js";

/**
 * Writes one record, and never throws.
 *
 * - `(template, ...params, fields?, error?)`
 * - `(() => string, error?)`: called only if the level is on, and its result is never parsed
 * - a tagged template, whose values fill placeholders
 * - `(error)`, or `(fields)` with a `msg`, `message` or `err`
 * - `(fields or error, template, ...params)`, as with pino
 */
export type LogMethod = IfDeclared<
  <const Message, Args extends unknown[] = unknown[]>(
    message: LogMessage<Message>,
    ...params: CallParams<Message, Args>
  ) => void,
  // With one type parameter, a union with a user's function of this form can be called.
  <const Message>(message: LogMessage<Message>, ...params: LogParams<Message>) => void
>;

/** @internal Registered, so that a logger of the ESM build can be throttled by the CommonJS one. */
export const WRAP_BACKEND: unique symbol = Symbol.for("ignite-logging.wrapBackend");

/** @internal */
export const FACTORY: unique symbol = Symbol.for("ignite-logging.factory");

const isFatal = (word: unknown) => typeof word === "string" && word.toLowerCase() === "fatal";

const NOT_BOUND: readonly FieldSet[] = [];

/** @internal */
export function checkLogger(logger: IgniteLogger): IgniteLogger {
  expectThat(logger?.[WRAP_BACKEND], "an IgniteLogger", logger);
  return logger;
}

/** A named logger over one backend. The level methods are bound, so they can be passed around. */
export class IgniteLogger {
  /** The name that each of its records has. */
  readonly name: string;
  readonly #backend: SafeBackend;
  #fields: FieldSet | undefined;

  constructor(name: string, backend: LogBackend) {
    const isDerived = backend instanceof SafeBackend;
    this.name = isDerived ? name : limitText(checkName(name));
    this.#backend = isDerived ? backend : new SafeBackend(checkBackend(backend));
  }

  /** @internal */
  readonly [SELF] = () => this;

  /**
   * Logs the finest detail. Each `{}` takes the next argument, and `key={}` also makes a field.
   *
   * @example
   * LOG.trace("Page was read [offset={}]", 4096);
   */
  readonly trace: LogMethod = this.#methodFor("trace");

  /**
   * Logs a detail for developers. A function in place of the message runs only if the level is on.
   *
   * @example
   * LOG.debug("Cache was missed [key={}]", "orders/7");
   * LOG.debug(() => `Queue holds ${[1, 2, 3].join()}`);
   */
  readonly debug: LogMethod = this.#methodFor("debug");

  /**
   * Logs a normal event, and never throws. Each `{}` takes the next argument, and `key={}` also
   * makes a field. An object at the end adds more fields.
   *
   * @example
   * LOG.info("Order was placed [id={}]", 7, { items: 2 });
   */
  readonly info: LogMethod = this.#methodFor("info");

  /**
   * Logs something unexpected that the program gets past. Each `{}` takes the next argument.
   *
   * @example
   * LOG.warn("Retrying [attempt={}]", 2);
   */
  readonly warn: LogMethod = this.#methodFor("warn");

  /**
   * Logs a failure. An error at the end is written with its stack and its causes.
   *
   * @example
   * LOG.error("Order was not saved [id={}]", 7, new Error("Disk is full"));
   */
  readonly error: LogMethod = this.#methodFor("error");

  /**
   * As `error`, with the field `fatal: true`. It does not end the process.
   *
   * @example
   * LOG.fatal("Cannot start [port={}]", 80, new Error("Port is in use"));
   */
  readonly fatal: LogMethod = this.#fatalMethod();

  /**
   * Logs at a level chosen at run time. An unknown level is written as `error`, and named. What
   * cannot be a level, as from a caller who takes this for a console, is an `info` message.
   */
  log<const Message, Args extends unknown[] = unknown[]>(
    level: Level | OtherLevel | Uppercase<Level | OtherLevel>,
    message: LogMessage<Message>,
    ...params: CallParams<Message, Args>
  ): void;
  /** Logs one object, as winston does. Its other members become fields. */
  log(
    entry: {
      /** The level's name, in any letter case. */
      level: string;
      /** The message, which is not searched for placeholders. */
      message: string;
      [field: string]: unknown;
    } & IfDeclared<Fields, unknown>,
  ): void;
  log(first: unknown, ...rest: unknown[]): void {
    const named = peek(first, "level");
    const isEntry =
      typeof named === "string" && isPlainObject(first) && peek(first, "message") !== undefined;
    const word = isEntry ? named : first;
    // In a supplier, where a getter that throws does no harm.
    const args = isEntry ? [() => (({ level: _, ...others }) => others)(first), ...rest] : rest;
    const level = nearestLevel(word);
    const entry = IgniteLogger.prototype.log;
    if (level && (args.length || level === word)) this[SELF]().#logAt(entry, level, args);
    else if (
      args.length &&
      (typeof word === "string" ? /^[\w-]*$/.test(word) : Object(word) !== word)
    )
      this.with({ unknownLevel: word, fatal: isFatal(word) || undefined }).#logAt(
        entry,
        "error",
        args,
      );
    else
      this[SELF]().#logAt(entry, "info", [
        typeof first === "string" ? () => first : first,
        ...rest,
      ]);
  }

  /** Whether a call at this level would be written. */
  isEnabled(level: Level | OtherLevel): boolean {
    return this[SELF]().#backend.isEnabled(nearestLevel(level) ?? "error");
  }

  /** Whether a call to `trace` would be written. */
  isTraceEnabled(): boolean {
    return this[SELF]().#backend.isEnabled("trace");
  }

  /** Whether a call to `debug` would be written. */
  isDebugEnabled(): boolean {
    return this[SELF]().#backend.isEnabled("debug");
  }

  /** Whether a call to `info` would be written. */
  isInfoEnabled(): boolean {
    return this[SELF]().#backend.isEnabled("info");
  }

  /** Whether a call to `warn` would be written. */
  isWarnEnabled(): boolean {
    return this[SELF]().#backend.isEnabled("warn");
  }

  /** Whether a call to `error` would be written. */
  isErrorEnabled(): boolean {
    return this[SELF]().#backend.isEnabled("error");
  }

  /** A new logger that adds a snapshot of these fields to every record. Never throws. */
  with(fields: Fields): IgniteLogger {
    const parent = this[SELF]();
    const child = new IgniteLogger(parent.name, parent.#backend);
    child.#fields = mergeFieldSets(parent.#fields, toFields(fields));
    return child;
  }

  /** As `with`. Of pino's options, it refuses those that would hide something, and ignores `level`. */
  child(fields: Fields): IgniteLogger;
  child(
    fields: Fields,
    options?: { level?: unknown; redact?: unknown; serializers?: unknown },
  ): IgniteLogger {
    expectThat(
      !(options?.redact ?? options?.serializers),
      "redact and serializers on the factory",
      options,
    );
    // Fastify passes an empty level for a route that has none.
    if (options?.level)
      notifyOnce(
        "child ignores the option level: give the logger's name to the factory's setLevel",
      );
    return this.with(fields);
  }

  /** @internal The factory that was given for this logger, if any. */
  get [FACTORY](): LoggerFactory | undefined {
    return this[SELF]().#backend.factory;
  }

  /** @internal The same logger over a wrapped backend. */
  [WRAP_BACKEND](wrap: (backend: LogBackend) => LogBackend): IgniteLogger {
    const real = this[SELF]();
    const backend = new SafeBackend(wrap(real.#backend), real[FACTORY]);
    const wrapped = new IgniteLogger(real.name, backend);
    wrapped.#fields = real.#fields;
    return wrapped;
  }

  /** @internal Its methods say nothing in a record. */
  [LOG_VALUE](): string {
    return "[IgniteLogger]";
  }

  #methodFor(level: Level): LogMethod {
    const method = (...args: unknown[]) => {
      if (!this.#backend.isEnabled(level)) return;
      try {
        // Only forwarded, which lets the engine skip making the array for a disabled call.
        this.#forward(method, level, ...args);
      } catch {
        // The stack has no room for the arguments a second time.
        this.#logAt(method, level, args);
      }
    };
    return method;
  }

  #fatalMethod(): LogMethod {
    const method = (...args: unknown[]) => {
      this.with({ fatal: true }).#logAt(method, "error", args);
    };
    return method;
  }

  #forward(entry: object, level: Level, message?: unknown, ...params: unknown[]): void {
    this.#enter(entry, level, message, params);
  }

  #logAt(entry: object, level: Level, args: unknown[]): void {
    if (this.#backend.isEnabled(level)) this.#enter(entry, level, args[0], args.slice(1));
  }

  /** `entry` is the method that the user's code has called. */
  #enter(entry: object, level: Level, message: unknown, params: unknown[]): void {
    const nesting = currentNesting();
    if (!nesting.entry) this.#writeSafely(nesting, level, message, params);
    // Bound, since a closure would cost every call a context.
    else enterBy(nesting, entry, this.#writeSafely.bind(this, nesting, level, message, params));
  }

  /** Keeps every failure from the caller, and ends calls that cause one another. */
  #writeSafely(nesting: Nesting, level: Level, message: unknown, params: unknown[]): void {
    const mayWrite = enterCall(nesting);
    try {
      if (mayWrite) this.#write(nesting, level, message, params);
      else reportRecursion(level, this.name, message);
    } catch (failure) {
      try {
        reportFailure(failure);
      } catch {
        // The caller left no stack for even that.
      }
    } finally {
      leaveCall(nesting);
    }
  }

  #write(nesting: Nesting, level: Level, message: unknown, params: unknown[]): void {
    const logger = this.name;
    const fields = this.#fields;
    const bound = fields ? [fields] : NOT_BOUND;
    const call = { level, logger, first: message, args: params, bound, screen: undefined };
    const json = tryShortcut(this.#backend.inner, call);
    const record = json ?? createRecord(level, logger, message, params);
    if (fields && !json) addBoundFields(record, fields);
    enterBackend(nesting);
    this.#backend.log(record, json?.output);
  }
}

/** The arguments are left out: reading them may be what logs. */
function reportRecursion(level: Level, logger: string, message: unknown): void {
  const template = typeof message === "string" ? message : "";
  reportFailure("recursive log call", createRecord(level, logger, template, []));
}
