import type { Logger } from "pino";
import { type Censor, finishJsonLine, freeKey } from "../../src/adapter-kit.js";
import { rankOf } from "../../src/contract.js";
import { censorOf, type Internals } from "./internals.js";
import { type Standards, timeWriterLike, usersSerializers } from "./standard-functions.js";
import type { PinoView } from "./view.js";

const WANTS_METADATA = Symbol.for("pino.metadata");

const parseMembers = (members: string) => JSON.parse(`{${members.slice(1)}}`);

/** The keys that pino writes in every line, apart from the bindings and the error. */
function fixedKeys(logger: Logger, internals: Internals): string[] {
  // A level formatter may write no key at all.
  const starts = Object.values(internals.get(logger, "lsCache")).filter((start) => start !== "{");
  const parts = [
    parseMembers(internals.get(logger, "time")()),
    ...starts.map((start) => JSON.parse(`${start}}`)),
  ];
  return [internals.get(logger, "messageKey"), ...new Set(parts.flatMap(Object.keys))];
}

const hasFormatterOrHook = (logger: Logger, internals: Internals) =>
  !!internals.get(logger, "formatters").log ||
  Object.values(internals.get(logger, "hooks")).some(Boolean);

/** True if no other option of this logger changes or looks at every line. */
function hasStockLayout(logger: Logger, internals: Internals): boolean {
  return !(
    internals.get(logger, "msgPrefix") ||
    internals.get(logger, "mixin") ||
    internals.get(logger, "asJson") !== internals.stockAsJson ||
    internals.get(logger, "nestedKey") ||
    internals.get(logger, "messageKey") !== "msg" ||
    internals.get(logger, "end") !== "}\n" ||
    Reflect.get(internals.get(logger, "stream"), WANTS_METADATA)
  );
}

/**
 * Returns a function that makes views of the loggers that share `root`'s levels. What they have in
 * common is worked out once, since a server may make a factory for each request's child.
 */
export function privateViews(
  root: Logger,
  internals: Internals,
  levelNames: readonly string[],
  standards: Standards,
): (logger: Logger) => PinoView {
  const errorKey = internals.get(root, "errorKey") ?? "err";
  const messageKey = internals.get(root, "messageKey");
  const isNested = !!internals.get(root, "nestedKey");
  const fixed = [errorKey, ...(isNested ? [] : fixedKeys(root, internals))];
  const starts = levelNames.map(
    (name) => internals.get(root, "lsCache")[root.levels.values[name] as number],
  );
  const censors = new WeakMap<object, Censor | undefined>();

  const timestamp = internals.get(root, "time");
  const writeTime = timeWriterLike(timestamp, standards);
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
  const bindingsKey = internals.symbols.chindings as symbol;
  const readBindings = (logger: Logger) =>
    (logger as unknown as Record<symbol, string>)[bindingsKey];

  return (logger) => {
    const stringifiers = internals.get(logger, "stringifiers");
    if (!censors.has(stringifiers)) censors.set(stringifiers, censorOf(stringifiers));
    const censor = censors.get(stringifiers);
    const serializers = usersSerializers(logger, standards);

    const seenBindings = readBindings(logger) as string;
    let chindings = seenBindings;
    let bound = parseMembers(chindings);
    if (Object.hasOwn(bound, "logger")) {
      const { logger: name, ...others } = bound;
      bound = { ...others, [freeKey("logger", bound)]: name };
      chindings = `,${JSON.stringify(bound).slice(1, -1)}`;
    }
    const taken = new Set(fixed);
    if (!isNested) for (const key of Object.keys(bound)) taken.add(key);
    const isChanged = (key: string) => serializers.has(key) || censor?.covers(key);
    const areRulesKnown = !hasFormatterOrHook(logger, internals);

    return {
      errorKey,
      taken,
      censor,
      serializers,
      setTime,
      reserves: (key) => taken.has(key) || !!isChanged(key),
      escapesKeys: internals.escapesKeys,
      areRulesKnown,
      isCurrent: () => readBindings(logger) === seenBindings,

      childFor(name, passing) {
        const heir = internals.set(Object.create(logger), {
          chindings,
          // In older versions this has a prototype, where a field named `toString` finds a function.
          stringifiers: Object.assign(Object.create(null), stringifiers),
          time: writeTime ? () => timeText : timestamp,
        });
        const child = heir.child({ logger: name }, { serializers: passing });
        // Sentry reads these from the child itself, and not what it inherits.
        return internals.set(child, { messageKey, errorKey });
      },

      // A record is plain data already, so pino's serializer would only double the call's time.
      directWriterFor(name) {
        if (errorKey !== "err" || isChanged("msg") || isChanged("logger")) return undefined;
        if (!areRulesKnown || !hasStockLayout(logger, internals)) return undefined;
        const stream = internals.get(logger, "stream");
        const bindings = `${chindings},"logger":${JSON.stringify(name)}`;
        let [lastRank, lastTime, start] = [-1, "", ""];
        return (record) => {
          const rank = rankOf(record.level);
          const time = writeTime ? setTime(record.time) : timestamp.call(logger);
          if (rank !== lastRank || time !== lastTime) {
            lastRank = rank;
            lastTime = time;
            // Joined, not added, so that it is one piece when each line is flattened.
            start = [starts[rank], time, bindings].join("");
          }
          stream.write(finishJsonLine(start, record));
        };
      },
    };
  };
}
