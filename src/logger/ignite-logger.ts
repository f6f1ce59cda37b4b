import { GuardedBackend } from "../backend/guarded-backend.js";
import { reportFailure } from "../backend/notices.js";
import { checkBackend, checkName, expectThat } from "../checks.js";
import type { Level, LogBackend, LoggerFactory } from "../contract.js";
import { LEVELS } from "../contract.js";
import { createRecord } from "../record/create-record.js";
import { addBoundFields, type FieldSet, mergeFieldSets, toFields } from "../record/fields.js";
import type { LogMessage, LogParams } from "../record/template-types.js";
import { limitText } from "../value/limits.js";

/**
 * Writes one record, and never throws.
 *
 * - `(template, ...params, fields?, error?)`
 * - `(() => string, error?)`: called only if the level is on, and its result is never parsed
 * - `(error)`
 * - `(fields or error, template, ...params)`, as with pino
 */
export type LogMethod = <const Message>(
  message: LogMessage<Message>,
  ...params: LogParams<Message>
) => void;

/** @internal Registered, so that a logger of the ESM build can be throttled by the CommonJS one. */
export const WRAP_BACKEND: unique symbol = Symbol.for("ignite-logging.wrapBackend");

/** @internal */
export const FACTORY: unique symbol = Symbol.for("ignite-logging.factory");

// Log calls can start inside one another, from a `toString` or a backend. Depth ends plain
// recursion; the count ends a backend that queues each inner call and runs it at the same depth.
const MAX_NESTING = 3;
const MAX_CALLS_FROM_BACKEND = 100;
let nesting = 0;
let innerCallsLeft = 0;

/** @internal */
export const isInsideLogCall = () => nesting > 0;

/** @internal */
export function checkLogger(logger: IgniteLogger): IgniteLogger {
  expectThat(logger?.[WRAP_BACKEND], "an IgniteLogger", logger);
  return logger;
}

/** A named logger over one backend. The level methods are bound, so they can be passed around. */
export class IgniteLogger {
  readonly name: string;
  readonly #backend: GuardedBackend;
  #fields: FieldSet | undefined;

  constructor(name: string, backend: LogBackend) {
    const isDerived = backend instanceof GuardedBackend;
    this.name = isDerived ? name : limitText(checkName(name));
    this.#backend = isDerived ? backend : new GuardedBackend(checkBackend(backend));
  }

  // Arguments are only forwarded, which lets the engine skip making the array for a disabled call.
  readonly trace: LogMethod = (...args: unknown[]) => {
    if (this.#backend.isEnabled("trace")) this.#write("trace", ...args);
  };
  readonly debug: LogMethod = (...args: unknown[]) => {
    if (this.#backend.isEnabled("debug")) this.#write("debug", ...args);
  };
  readonly info: LogMethod = (...args: unknown[]) => {
    if (this.#backend.isEnabled("info")) this.#write("info", ...args);
  };
  readonly warn: LogMethod = (...args: unknown[]) => {
    if (this.#backend.isEnabled("warn")) this.#write("warn", ...args);
  };
  readonly error: LogMethod = (...args: unknown[]) => {
    if (this.#backend.isEnabled("error")) this.#write("error", ...args);
  };

  /**
   * Logs at a level chosen at run time. An unknown level is written as `error`, and named. What
   * cannot be a level, as from a caller who takes this for a console, is an `info` message.
   */
  log<const Message>(
    level: Level,
    message: LogMessage<Message>,
    ...params: LogParams<Message>
  ): void;
  log(first: unknown, ...rest: unknown[]): void {
    const isText = typeof first === "string";
    const couldBeLevel = rest.length && (isText ? /^[\w-]*$/.test(first) : Object(first) !== first);
    const [logger, level, args] = LEVELS.includes(first as Level)
      ? [this, first as Level, rest]
      : couldBeLevel
        ? [this.with({ unknownLevel: first }), "error" as const, rest]
        : [this, "info" as const, [isText ? () => first : first, ...rest]];
    if (this.#backend.isEnabled(level)) logger.#write(level, ...args);
  }

  isEnabled(level: Level): boolean {
    return this.#backend.isEnabled(LEVELS.includes(level) ? level : "error");
  }

  isTraceEnabled(): boolean {
    return this.#backend.isEnabled("trace");
  }

  isDebugEnabled(): boolean {
    return this.#backend.isEnabled("debug");
  }

  isInfoEnabled(): boolean {
    return this.#backend.isEnabled("info");
  }

  isWarnEnabled(): boolean {
    return this.#backend.isEnabled("warn");
  }

  isErrorEnabled(): boolean {
    return this.#backend.isEnabled("error");
  }

  /** A new logger that adds a snapshot of these fields to every record. Never throws. */
  with(fields: object): IgniteLogger {
    const child = new IgniteLogger(this.name, this.#backend);
    child.#fields = mergeFieldSets(this.#fields, toFields(fields));
    return child;
  }

  /** @internal The factory that was given for this logger, if any. */
  get [FACTORY](): LoggerFactory | undefined {
    return this.#backend.factory;
  }

  /** @internal The same logger over a wrapped backend. */
  [WRAP_BACKEND](wrap: (backend: LogBackend) => LogBackend): IgniteLogger {
    const backend = new GuardedBackend(wrap(this.#backend), this[FACTORY]);
    const wrapped = new IgniteLogger(this.name, backend);
    wrapped.#fields = this.#fields;
    return wrapped;
  }

  #write(level: Level, message?: unknown, ...params: unknown[]): void {
    const isOutermost = nesting++ === 0;
    try {
      if (isOutermost) innerCallsLeft = Infinity;
      else if (nesting > MAX_NESTING || --innerCallsLeft < 0) {
        // The arguments are left out: reading them may be what logs.
        const template = typeof message === "string" ? message : "";
        reportFailure("recursive log call", createRecord(level, this.name, template, []));
        return;
      }
      const record = createRecord(level, this.name, message, params);
      if (this.#fields) addBoundFields(record, this.#fields);
      if (isOutermost) innerCallsLeft = MAX_CALLS_FROM_BACKEND;
      this.#backend.log(record);
    } catch (failure) {
      try {
        reportFailure(failure);
      } catch {
        // The caller left no stack for even that.
      }
    } finally {
      nesting--;
    }
  }
}
