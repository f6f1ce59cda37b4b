// Writes through a pino logger as its guest, until the application takes the factory over.
import type { Logger } from "pino";
import {
  countUnconfirmed,
  type HiderOf,
  hideAsOutputWould,
  knownHiderOf,
  notifyUnconfirmed,
  onTakeOver,
  untilCalledBack,
  writingJson,
} from "../../src/adapter-kit.js";
import type { Level, LogBackend, LoggerFactory, LogRecord } from "../../src/contract.js";
import { rankOf } from "../../src/contract.js";
import { guardOutputs, notifyFallback } from "./guard.js";
import { callMethod } from "./level-methods.js";
import { checkOutputs, flushOutputs, lowestLevelOf } from "./output.js";
import { type PlainRoute, type Route, routeTo } from "./route.js";
import type { Standards } from "./standard-functions.js";
import { PinoWriter, type Target } from "./writer.js";

/** Whether a level is on. pino is asked again only when its level has changed. */
function gateOf(logger: Logger, { levelNames, isWrapped }: Route): (level: Level) => boolean {
  // A root logger is a slow dictionary until something inherits from it: 14 ns on a disabled call.
  const heir: Logger =
    !isWrapped && Object.hasOwn(logger, "levels") ? Object.create(logger) : logger;
  /** Equal to no level, so that a logger with no `levelVal` is asked each time. */
  let seenLevel = Number.NaN;
  /** One bit for each rank that is on. */
  let enabledRanks = 0;
  function readLevel(): void {
    enabledRanks = 0;
    levelNames.forEach((name, rank) => {
      if (isPinoLevelOn(logger, name)) enabledRanks |= 1 << rank;
    });
    seenLevel = logger.levelVal ?? Number.NaN;
  }
  return (level) => {
    if (heir.levelVal !== seenLevel) readLevel();
    return (enabledRanks & (1 << rankOf(level))) !== 0;
  };
}

/** The browser build before 9.7 has no `isLevelEnabled`. A level that cannot be read is on. */
export function isPinoLevelOn(logger: Partial<Logger>, name: string): boolean {
  const isBelow = Number(logger.levels?.values[name]) < Number(logger.levelVal);
  return logger.isLevelEnabled?.(name) ?? !isBelow;
}

interface Surroundings {
  standards?: Standards;
  hiderOf?: HiderOf;
  /** The logger's destination, where the caller has it. */
  destination?: object;
  /** An object whose level methods lead to the logger's, and are called in their place. */
  wrapper?: object;
  /** Set by `pinoFactory`, which writes past a level method that has been replaced. */
  skipsMethods?: boolean;
}

const CLOSED_BY_STREAMS =
  "every stream of pino's multistream has a higher level; give one of them level: 'trace'";
export const CLOSED_BY_METHOD =
  "this pino logger is called through its level methods, which filter by its own level; set that " +
  "to 'trace' and start the spec with the general level, as in 'info,a.raft=debug'";

export function factoryOver(
  logger: Logger,
  { standards, hiderOf = knownHiderOf, destination, wrapper, skipsMethods }: Surroundings = {},
): Required<LoggerFactory> {
  const route = routeTo(logger, standards);
  const { levelNames, currentSettings } = route;
  const stream = destination ?? route.stream;
  const target: Target = { logger, levelNames, hiderOf };
  if (stream) target.checkOutputs = () => checkOutputs(stream);
  const isEnabled = gateOf(logger, route);
  const nameOf = (level: Level) => levelNames[rankOf(level)] as string;

  let isGuest = true;
  function startGuarding(): void {
    isGuest = false;
    if (stream) target.checkOutputs = guardOutputs(stream);
    else notifyFallback(logger);
  }

  /** What the adapter writes this level's records with, unless the level's method must be called. */
  function plainAt(level: Level): PlainRoute | undefined {
    if (route.isWrapped || wrapper) return undefined;
    const maySkip = skipsMethods || route.isOwnMethod(Reflect.get(logger, nameOf(level)));
    return maySkip ? route : undefined;
  }

  function whyClosed(level: Level): string | undefined {
    const number = logger.levels.values[nameOf(level)] as number;
    if (stream && number < lowestLevelOf(stream)) return CLOSED_BY_STREAMS;
    return plainAt(level) || isEnabled(level) ? undefined : CLOSED_BY_METHOD;
  }

  function forName(name: string): LogBackend {
    let writer: PinoWriter | undefined;
    /** A library that is given this logger writes under its own name, which each record has. */
    function writerFor(call: Pick<LogRecord, "level" | "logger">): PinoWriter | undefined {
      const plain = plainAt(call.level);
      if (!plain) return undefined;
      const own = call.logger ?? name;
      if (writer?.name !== own || !writer.view.isCurrent())
        writer = new PinoWriter(target, plain.currentSettings(), own);
      return writer;
    }
    const backend: LogBackend = {
      isEnabled,
      whyClosed,
      prepare: (record) => hideAsOutputWould(record, currentSettings(), hiderOf),
      log(record) {
        const writer = writerFor(record);
        if (writer) writer.write(record);
        else callMethod(wrapper ?? logger, target, currentSettings(), record);
      },
    };
    return route.stream ? writingJson(backend, (call) => writerFor(call)?.jsonOutput) : backend;
  }

  async function flush(): Promise<void> {
    if (stream) await flushOutputs(stream, isGuest ? countUnconfirmed : notifyUnconfirmed);
    // Early versions of pino 8 take no callback.
    else if (logger.flush?.length) await untilCalledBack((done) => logger.flush(done));
    else logger.flush?.();
  }

  return onTakeOver({ forName, flush }, startGuarding);
}
