import type { Logger } from "pino";
import { expectThat } from "../../src/setup.js";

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
  levelComp: (level: number, threshold: number) => boolean;
  serializers: Record<string, ((value: unknown) => unknown) | undefined>;
  /** What `redact` compiles to. */
  stringifiers: object;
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
  "levelComp",
  "serializers",
  "stringifiers",
  "formatters",
  "hooks",
  "mixin",
  "end",
  "stream",
] as const satisfies (keyof Settings)[];

/** Reaches pino's private settings, on a logger and on whatever is derived from it. */
export class PinoInternals {
  readonly symbols = {} as Record<keyof Settings, symbol>;

  /** `pino.symbols` differs between installed copies, so the symbols are found on the logger. */
  constructor(logger: Logger) {
    const found: symbol[] = [];
    for (let owner = Object(logger); owner; owner = Object.getPrototypeOf(owner)) {
      found.push(...Object.getOwnPropertySymbols(owner));
    }
    for (const name of NAMES) {
      const symbol = found.find(({ description }) => description === `pino.${name}`);
      expectThat(symbol, "a logger made by pino for Node", logger);
      this.symbols[name] = symbol;
    }
  }

  get<Name extends keyof Settings>(logger: Logger, name: Name): Settings[Name] {
    return Reflect.get(logger, this.symbols[name]);
  }

  set<Name extends keyof Settings>(logger: Logger, name: Name, value: Settings[Name]): void {
    Reflect.set(logger, this.symbols[name], value);
  }
}
