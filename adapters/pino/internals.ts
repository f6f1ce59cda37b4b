import type { Logger } from "pino";
import type { Censor } from "../../src/adapter-kit.js";
import { untraced } from "./tracing.js";
import { openLevel, parseIfChanged } from "./view.js";
import { ancestryOf } from "./wrapping.js";

/** The settings that pino keeps under symbols, by the name in each symbol's description. */
export interface Settings {
  messageKey: string;
  errorKey: string | undefined;
  nestedKey: string | null;
  msgPrefix: string | undefined;
  /** The bindings as JSON members, each with a comma before it. */
  chindings: string;
  /** The start of a line, by the level's number. */
  lsCache: Record<number, string>;
  /** Gives the time as a JSON member with a comma before it. */
  time: () => string;
  /** What `redact` compiles to, by a path's first key. */
  stringifiers: Record<string | symbol, ((value: unknown) => string | undefined) | undefined>;
  serializers: object;
  formatters: { log?: unknown; bindings?: unknown };
  hooks: object;
  mixin: unknown;
  /** The end of each line. */
  end: string;
  stream: { write(line: string): unknown };
  /** The method that makes each line. A tracer may wrap it, to add its ids. */
  asJson: unknown;
}

/** Early versions of pino 8 have neither the options nor their symbols. */
const OPTIONAL = ["errorKey", "msgPrefix"];

/** Reaches pino's private settings, on a logger and on whatever is derived from it. */
export class Internals {
  readonly symbols: Partial<Record<string, symbol>> = {};
  /** The `asJson` of pino's prototype, whatever a tracer has put on the logger. */
  readonly stockAsJson: unknown;
  escapesKeys = true;

  /**
   * `pino.symbols` differs between installed copies, so the symbols are found on the logger. Those
   * that are `installed` serve for a proxy that lists none.
   */
  constructor(logger: Logger, installed: object = {}) {
    const owners = ancestryOf(logger) as Logger[];
    const listed = owners.flatMap(Object.getOwnPropertySymbols);
    for (const symbol of [...listed, ...(Object.values(installed) as symbol[])]) {
      if (symbol.description?.startsWith("pino."))
        this.symbols[symbol.description.slice(5)] ??= symbol;
    }
    this.stockAsJson = owners.map((owner) => this.get(owner, "asJson")).findLast(Boolean);
  }

  get<Name extends keyof Settings>(logger: Logger, name: Name): Settings[Name] {
    const symbol = this.symbols[name];
    return symbol && Reflect.get(logger, symbol);
  }

  /** Changes an heir or a child of the adapter's own. The user's logger is never changed. */
  set(heir: Logger, settings: Partial<Settings>): Logger {
    for (const [name, value] of Object.entries(settings)) {
      const symbol = this.symbols[name];
      if (symbol) Reflect.set(heir, symbol, value);
      else if (!OPTIONAL.includes(name)) throw new Error(`pino has no ${name}`);
    }
    return heir;
  }
}

export function censorOf(stringifiers: Settings["stringifiers"]): Censor | undefined {
  const byKey = new Map(Object.entries(stringifiers));
  // Paths that start with `*` have a symbol for their key. The other symbol is for `%o`.
  const [wildcard] = Object.getOwnPropertySymbols(stringifiers)
    .filter(({ description }) => description !== "pino.redactFmt")
    .map((symbol) => stringifiers[symbol]);
  if (!byKey.size && !wildcard) return undefined;
  return {
    covers: (key) => !!wildcard || byKey.has(key),
    apply(key, value) {
      const stringify = byKey.get(key) ?? wildcard;
      return stringify ? parseIfChanged(stringify(value), value) : value;
    },
  };
}

/** Logs through an heir that has none of the user's outputs or hooks, and compares the lines. */
function passesTrial(logger: Logger, internals: Internals, level: string): boolean {
  const lines: string[] = [];
  const errorKey = internals.symbols.errorKey ? "problem" : "err";
  const heir = internals.set(Object.create(logger), {
    ...{ messageKey: "text", errorKey, nestedKey: null, msgPrefix: undefined, mixin: undefined },
    ...{ stringifiers: {}, serializers: {}, formatters: {}, hooks: {}, end: "}\n" },
    lsCache: { [logger.levels.values[level] as number]: '{"level":1' },
    time: () => ',"time":2',
    chindings: ',"bound":3',
    asJson: internals.stockAsJson,
    stream: { write: (line) => lines.push(line) },
  });
  Object.assign(heir, { emit() {}, onChild() {} });
  const child = heir.child({ logger: "a" }, { serializers: { [errorKey]: () => 4 } });
  const write = openLevel(child, level);
  write.call(child, { a: '"é', b: [0.5, null, { c: true }] }, "%s\n");
  write.call(child, new Error("e"));
  write.call(child, { '"': 5 });

  const start = '{"level":1,"time":2,"bound":3,"logger":"a"';
  internals.escapesKeys = lines[2] === `${start},"\\"":5}\n`;
  const redacting = heir.child({}, { redact: ["a.b", "*.c"] });
  const censor = censorOf(internals.get(redacting, "stringifiers"));
  const censored = [censor?.apply("a", { b: 6, d: 7 }), censor?.apply("e", { c: 8 })];
  return (
    lines[0] === `${start},"a":"\\"é","b":[0.5,null,{"c":true}],"text":"%s\\n"}\n` &&
    lines[1] === `${start},"${errorKey}":4,"text":"e"}\n` &&
    JSON.stringify(censored) === '[{"b":"[Redacted]","d":7},{"c":"[Redacted]"}]'
  );
}

/** The logger's private state, if that proves to mean what the adapter takes it to. */
export function checkedInternals(logger: Logger, level: string): Internals | undefined {
  const internals = new Internals(logger);
  try {
    return untraced(() => passesTrial(logger, internals, level)) ? internals : undefined;
  } catch {
    return undefined;
  }
}
