import pino, { type Logger } from "pino";
import type { Level, LogBackend, LoggerFactory } from "../../src/contract.js";
import { rankOf } from "../../src/level.js";
import { matchLevelNames } from "../../src/levels/level-names.js";
import { PinoInternals } from "./internals.js";
import { flushOutputs, lowestLevelOf, watchOutputs } from "./output.js";
import { PinoWriter } from "./writer.js";

/**
 * Writes through a pino logger, and follows its level and bindings as they change.
 * Without one: pino's defaults, written synchronously to standard output.
 */
export function pinoFactory<Custom extends string = never, OnlyCustom extends boolean = boolean>(
  logger?: Logger<Custom, OnlyCustom>,
): Required<LoggerFactory> {
  return factoryOver(
    logger === undefined ? pino(pino.destination({ sync: true })) : (logger as unknown as Logger),
  );
}

function factoryOver(logger: Logger): Required<LoggerFactory> {
  const internals = new PinoInternals(logger);
  const levelNames = matchLevelNames(logger.levels.values, "pino");
  const stream = internals.get(logger, "stream");
  const checkOutputs = watchOutputs(stream);

  let seenLevel: number | undefined;
  /** One bit for each rank that is on. pino is asked again only when its level has changed. */
  let enabledRanks = 0;
  function readLevel(): void {
    seenLevel = logger.levelVal;
    enabledRanks = 0;
    levelNames.forEach((name, rank) => {
      if (logger.isLevelEnabled(name)) enabledRanks |= 1 << rank;
    });
  }

  function isEnabled(level: Level): boolean {
    if (logger.levelVal !== seenLevel) readLevel();
    return (enabledRanks & (1 << rankOf(level))) !== 0;
  }

  function whyClosed(level: Level): string | undefined {
    const number = logger.levels.values[levelNames[rankOf(level)] as string] as number;
    return number < lowestLevelOf(stream)
      ? "every stream of pino's multistream has a higher level; give one of them level: 'trace'"
      : undefined;
  }

  // Read for each record, and `internals.get` is slower: its one lookup site sees every key.
  const bindingsKey = internals.symbols.chindings;
  const readBindings = () => (logger as unknown as Record<symbol, string>)[bindingsKey];
  let seenBindings = readBindings();
  let writer = new PinoWriter(logger, internals, levelNames);

  function forName(name: string): LogBackend {
    let write: LogBackend["log"];
    let madeBy: PinoWriter | undefined;
    return {
      isEnabled,
      whyClosed,
      log(record) {
        if (readBindings() !== seenBindings) {
          writer = new PinoWriter(logger, internals, levelNames);
          seenBindings = readBindings();
        }
        if (madeBy !== writer) {
          write = writer.forName(name);
          madeBy = writer;
        }
        write(record);
        checkOutputs();
      },
    };
  }

  return { forName, flush: () => flushOutputs(stream) };
}
