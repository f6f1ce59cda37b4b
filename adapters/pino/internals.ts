import type { Logger } from "pino";

/** The versions that the tests run on. Widen it only together with them. */
const TESTED_VERSION = /^(9\.14|10\.[0-4])\.\d+$/;

type Stringifier = (value: unknown) => string | undefined;

/** The settings that pino keeps under symbols, by the name in each symbol's description. */
interface Settings {
  messageKey: string;
  errorKey: string;
  nestedKey: string | null;
  /** The bindings as JSON members, each with a comma before it. */
  chindings: string;
  /** For each level number, the start of its line. */
  lsCache: Record<number, string>;
  /** Gives the time as a JSON member with a comma before it. */
  time: () => string;
  /** What `redact` compiles to, by a path's first key. */
  stringifiers: Record<string | symbol, Stringifier | undefined>;
  formatters: { log?: unknown };
  hooks: { logMethod?: unknown; streamWrite?: unknown };
  mixin: unknown;
  /** The end of each line. */
  end: string;
  stream: { write(line: string): unknown };
}

const NAMES = [
  "messageKey",
  "errorKey",
  "nestedKey",
  "chindings",
  "lsCache",
  "time",
  "stringifiers",
  "formatters",
  "hooks",
  "mixin",
  "end",
  "stream",
] as const satisfies (keyof Settings)[];

/** Reaches pino's private settings, on a logger and on whatever is derived from it. */
export class PinoInternals {
  readonly symbols: Record<keyof Settings, symbol>;

  private constructor(symbols: Record<keyof Settings, symbol>) {
    this.symbols = symbols;
  }

  /** `pino.symbols` differs between installed copies, so the symbols are found on the logger. */
  static of(logger: Logger): PinoInternals | undefined {
    if (!TESTED_VERSION.test(logger.version)) return undefined;
    const found: symbol[] = [];
    for (let owner = logger; owner; owner = Object.getPrototypeOf(owner)) {
      found.push(...Object.getOwnPropertySymbols(owner));
    }
    const entries = NAMES.map((name) => [
      name,
      found.find(({ description }) => description === `pino.${name}`),
    ]);
    if (entries.some(([, symbol]) => !symbol)) return undefined;
    return new PinoInternals(Object.fromEntries(entries));
  }

  get<Name extends keyof Settings>(logger: Logger, name: Name): Settings[Name] {
    return Reflect.get(logger, this.symbols[name]);
  }

  set<Name extends keyof Settings>(logger: Logger, name: Name, value: Settings[Name]): void {
    Reflect.set(logger, this.symbols[name], value);
  }
}
