import { expectThat } from "../checks.js";
import type { LogBackend } from "../contract.js";
import { LEVELS } from "../contract.js";
import { levelOpener } from "../levels/level-opener.js";
import { markOpened } from "../levels/with-levels.js";
import { asEntry } from "../logger/entry-method.js";
import { checkLogger, type IgniteLogger, WRAP_BACKEND } from "../logger/ignite-logger.js";
import { reportFailure } from "../reports/notices.js";
import { SELF } from "../runtime.js";
import { isError, isPlainObject } from "../value/kinds.js";
import { wrapBackend } from "../wrapping/wrap-factory.js";
import { type Serializers, serialize } from "./pino-serializers.js";
import { logFormatted } from "./printf.js";

type PinoMethod = (...args: unknown[]) => void;

/** Those of pino's options for a child that are followed. */
export type PinoChildOptions = {
  /** Replaces the logger's own levels, unless that is off. */
  level?: string;
  /** By key, what is written in place of a value. */
  serializers?: Serializers;
  /** Stands before each message. */
  msgPrefix?: string;
};

/** As much of a pino logger as Fastify and its plugins use. */
export interface PinoBridge {
  /** Writes at `trace`. */
  trace: PinoMethod;
  /** Writes at `debug`. */
  debug: PinoMethod;
  /** Writes at `info`. */
  info: PinoMethod;
  /** Writes at `warn`. */
  warn: PinoMethod;
  /** Writes at `error`. */
  error: PinoMethod;
  /** Writes at `error`, with the field `fatal: true`. */
  fatal: PinoMethod;
  /** Writes nothing. */
  silent: PinoMethod;
  /** The lowest level that is written. Setting it overrules the logger's own. */
  level: string;
  /** Whether a call at this level would be written. */
  isLevelEnabled(level: string): boolean;
  /** Gives a bridge that adds these fields. */
  child(bindings: object, options?: PinoChildOptions): PinoBridge;
}

const NAMES: readonly string[] = [...LEVELS, "fatal", "silent"];
const FATAL = NAMES.indexOf("fatal");

function rankOfName(level: string): number {
  const rank = NAMES.indexOf(`${level}`.toLowerCase());
  expectThat(rank >= 0, `one of ${NAMES.join(", ")}`, level);
  return rank;
}

const mayOpen = /* @__PURE__ */ levelOpener((level) => `open ${level} for asPinoLogger`);

/** Lets through what the backend's own level would refuse. The bridge has decided already. */
function opened(backend: LogBackend): LogBackend {
  return wrapBackend(backend, {
    isEnabled: (level) => backend.isEnabled(level) || mayOpen(backend, level),
    log: (record) => backend.log(markOpened(record)),
  });
}

/** pino's first argument as fields. A request or a response stands under its usual key. */
function toFields(first: object): object {
  if (isError(first)) return { err: first };
  if (isPlainObject(first)) return first;
  if ("setHeader" in first) return { res: first };
  return "socket" in first && "headers" in first ? { req: first } : first;
}

class Bridge implements PinoBridge {
  readonly #logger: IgniteLogger;
  readonly #parent: Bridge | undefined;
  readonly #serializers: Serializers;
  readonly #prefix: string;
  #ownRank: number | undefined;
  #opened: IgniteLogger | undefined;

  constructor(logger: IgniteLogger, parent?: Bridge, serializers: Serializers = {}, prefix = "") {
    this.#logger = logger;
    this.#parent = parent;
    this.#serializers = serializers;
    this.#prefix = prefix;
  }

  readonly [SELF] = () => this;

  readonly trace: PinoMethod = asEntry((args) => this.#write(0, args));
  readonly debug: PinoMethod = asEntry((args) => this.#write(1, args));
  readonly info: PinoMethod = asEntry((args) => this.#write(2, args));
  readonly warn: PinoMethod = asEntry((args) => this.#write(3, args));
  readonly error: PinoMethod = asEntry((args) => this.#write(4, args));
  readonly fatal: PinoMethod = asEntry((args) => this.#write(FATAL, args));
  silent(): void {}

  get level(): string {
    const self = this[SELF]();
    const rank = self.#rank();
    if (rank !== undefined) return NAMES[rank] as string;
    return LEVELS.find((level) => self.#logger.isEnabled(level)) ?? "silent";
  }

  set level(level: string) {
    this[SELF]().#ownRank = rankOfName(level);
  }

  isLevelEnabled(level: string): boolean {
    const rank = NAMES.indexOf(level);
    return rank >= 0 && rank <= FATAL && !!this[SELF]().#loggerAt(rank);
  }

  child(bindings: object, options: PinoChildOptions = {}): PinoBridge {
    const {
      level,
      serializers: own,
      msgPrefix = "",
      redact,
    } = options as PinoChildOptions & { redact?: unknown };
    expectThat(!redact, "withRedaction on the factory instead of a child's redact", redact);
    const self = this[SELF]();
    const serializers = own ? { ...self.#serializers, ...own } : self.#serializers;
    const logger = self.#logger.with(serialize(Object(bindings), serializers));
    const child = new Bridge(logger, self, serializers, self.#prefix + msgPrefix);
    // Fastify passes an empty level for a route that has none.
    if (level) child.level = level;
    return child;
  }

  #rank(): number | undefined {
    const parent = this.#parent;
    return this.#ownRank ?? (parent ? parent.#rank() : undefined);
  }

  /** The logger to write through, or `undefined` if the level is off. */
  #loggerAt(rank: number): IgniteLogger | undefined {
    const lowest = this.#rank();
    let logger = this.#logger;
    if (lowest !== undefined) {
      if (rank < lowest) return undefined;
      this.#opened ??= logger[WRAP_BACKEND](opened);
      logger = this.#opened;
    }
    return logger.isEnabled(LEVELS[rank] ?? "error") ? logger : undefined;
  }

  #write(rank: number, args: unknown[]): void {
    let logger = this.#loggerAt(rank);
    if (!logger) return;
    try {
      if (rank === FATAL) logger = logger.with({ fatal: true });
      const [first] = args;
      const hasFields = typeof first === "object" || (first === undefined && args.length > 1);
      let fields = serialize(toFields(hasFields ? Object(first) : {}), this.#serializers);
      if (!isPlainObject(fields)) {
        logger = logger.with(fields);
        fields = {};
      }
      const rest = hasFields ? args.slice(1) : args;
      if (rest[0] === undefined && rest.length < 2) {
        // As in pino, the message is then among the fields, or is the error's.
        const { msg, ...others } = fields as { msg?: unknown; err?: { message?: unknown } };
        rest[0] = msg ?? others.err?.message ?? "";
        fields = others;
      }
      if (typeof rest[0] === "string") rest[0] = this.#prefix + rest[0];
      logFormatted(logger, LEVELS[rank] ?? "error", rest, fields);
    } catch (failure) {
      // A proxy or a getter among the fields has refused to be read.
      reportFailure(failure);
      logger[LEVELS[rank] ?? "error"](() => `${args.find((arg) => typeof arg === "string") ?? ""}`);
    }
  }
}

/** One of our loggers in pino's form, for Fastify's `loggerInstance` and whatever else wants that. */
export function asPinoLogger(logger: IgniteLogger): PinoBridge {
  return new Bridge(checkLogger(logger));
}
