import type { Logger } from "pino";
import { freeKey } from "../../src/value/keys.js";
import { directWriter, hasStockLayout } from "./direct.js";
import type { PinoInternals } from "./internals.js";
import { timeWriterLike } from "./standard-functions.js";
import { type Censor, type PinoView, parseIfChanged } from "./view.js";

const parseMembers = (members: string) => JSON.parse(`{${members.slice(1)}}`);

function censorOf(stringifiers: ReturnType<typeof stringifiersOf>): Censor | undefined {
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

const stringifiersOf = (logger: Logger, internals: PinoInternals) =>
  internals.get(logger, "stringifiers");

/** The keys that pino writes in every line, apart from the bindings. */
function fixedKeys(logger: Logger, internals: PinoInternals): string[] {
  const keys = [internals.get(logger, "errorKey")];
  if (internals.get(logger, "nestedKey")) return keys;
  const time = internals.get(logger, "time")();
  // A level formatter may write no key at all.
  const starts = Object.values(internals.get(logger, "lsCache")).filter((start) => start !== "{");
  const all = starts.flatMap((start) => Object.keys(JSON.parse(`${start}}`)));
  keys.push(internals.get(logger, "messageKey"), ...Object.keys(parseMembers(time)), ...all);
  return [...new Set(keys)];
}

/**
 * Returns a function that makes views of the loggers that share `root`'s levels. What they have in
 * common is worked out once, since a server may make a factory for each request's child.
 */
export function privateViews(
  root: Logger,
  internals: PinoInternals,
  levelNames: readonly string[],
): (logger: Logger) => PinoView {
  const errorKey = internals.get(root, "errorKey");
  const isNested = !!internals.get(root, "nestedKey");
  const fixed = fixedKeys(root, internals);
  const levels = levelNames.map(
    (name) => internals.get(root, "lsCache")[root.levels.values[name] as number] as string,
  );
  const censors = new WeakMap<object, Censor | undefined>();

  const timestamp = internals.get(root, "time");
  const writeTime = timeWriterLike(timestamp);
  let seenTime = Number.NaN;
  let timeText = "";
  /** The record has the time already, and its text lasts for a millisecond. */
  function setTime(time: number): string {
    if (time !== seenTime && writeTime) {
      seenTime = time;
      timeText = writeTime(time);
    }
    return timeText;
  }

  // Read for each record, and `internals.get` is slower: its one lookup site sees every key.
  const bindingsKey = internals.symbols.chindings;
  const readBindings = (logger: Logger) =>
    (logger as unknown as Record<symbol, string>)[bindingsKey];

  return (logger) => {
    const seenBindings = readBindings(logger) as string;
    const stringifiers = stringifiersOf(logger, internals);
    if (!censors.has(stringifiers)) censors.set(stringifiers, censorOf(stringifiers));
    const censor = censors.get(stringifiers);

    let bindings = seenBindings;
    let bound = parseMembers(bindings);
    if (Object.hasOwn(bound, "logger")) {
      const { logger: name, ...others } = bound;
      bound = { ...others, [freeKey("logger", bound)]: name };
      bindings = `,${JSON.stringify(bound).slice(1, -1)}`;
    }
    const taken = new Set(fixed);
    if (!isNested) for (const key of Object.keys(bound)) taken.add(key);

    return {
      errorKey,
      taken,
      censor,
      setTime,
      isCurrent: () => readBindings(logger) === seenBindings,

      childFor(name, serializers) {
        // Every adjustment is made on a derived object, so the logger itself is unchanged.
        const base: Logger = Object.create(logger);
        internals.set(base, "chindings", bindings);
        // In older versions this has a prototype, where a field named `toString` finds a function.
        internals.set(base, "stringifiers", Object.assign(Object.create(null), stringifiers));
        if (writeTime) internals.set(base, "time", () => timeText);
        return base.child({ logger: name }, { serializers });
      },

      directWriterFor(name) {
        if (!hasStockLayout(logger, internals)) return undefined;
        if (censor?.covers("msg") || censor?.covers("logger")) return undefined;
        const parts = {
          levels,
          time: writeTime ? setTime : () => timestamp.call(logger),
          bindings: `${bindings},"logger":${JSON.stringify(name)}`,
        };
        return directWriter(internals.get(logger, "stream"), parts, censor);
      },
    };
  };
}
