// Writes through a pino logger as its guest, until the application takes the factory over.
import type { Logger } from "pino";
import {
  countUnconfirmed,
  expectThat,
  type HiderOf,
  hideAsOutputWould,
  knownHiderOf,
  leaveValuesOutOfReports,
  matchLevelNames,
  notifyUnconfirmed,
  onTakeOver,
  untilCalledBack,
  writingJson,
} from "../../src/adapter-kit.js";
import { type Level, type LogBackend, type LoggerFactory, rankOf } from "../../src/contract.js";
import { guardOutputs, notifyFallback } from "./guard.js";
import { checkedInternals, type Internals } from "./internals.js";
import { callMethod, ownMethodTest } from "./level-methods.js";
import { checkOutputs, flushOutputs, lowestLevelOf } from "./output.js";
import { privateViews } from "./private-view.js";
import { publicViews } from "./public-view.js";
import type { Standards } from "./standard-functions.js";
import type { PinoView } from "./view.js";
import { PinoWriter, type Target } from "./writer.js";

/** What a logger shares with its children, so that the trial is made once. */
interface Family {
  levelNames: string[];
  internals: Internals | undefined;
  viewOf(logger: Logger): PinoView;
  isOwnMethod(method: unknown): boolean;
}

/** The views differ by whether the installed pino was at hand to compare with. */
const FAMILIES = { compared: new WeakMap<object, Family>(), alone: new WeakMap<object, Family>() };

function familyOf(logger: Logger, standards: Standards): Family {
  const families = standards ? FAMILIES.compared : FAMILIES.alone;
  let family = families.get(logger.levels);
  if (!family) {
    expectThat(!(Number.parseInt(logger.version, 10) < 8), "pino 8 or later", logger.version);
    const levelNames = matchLevelNames(logger.levels.values, "pino");
    const internals = checkedInternals(logger, levelNames[0] as string);
    const viewOf = internals
      ? privateViews(logger, internals, levelNames, standards)
      : publicViews(logger, levelNames, standards);
    family = { levelNames, internals, viewOf, isOwnMethod: ownMethodTest(logger, levelNames) };
    families.set(logger.levels, family);
  }
  return family;
}

/** Whether a level is on. pino is asked again only when its level has changed. */
function gateOf(logger: Logger, levelNames: readonly string[]): (level: Level) => boolean {
  // A root logger is a slow dictionary until something inherits from it: 14 ns on a disabled call.
  const heir: Logger = Object.hasOwn(logger, "levels") ? Object.create(logger) : logger;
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
}

export function factoryOver(
  logger: Logger,
  { standards, hiderOf = knownHiderOf, destination, wrapper }: Surroundings = {},
): Required<LoggerFactory> {
  const { levelNames, internals, viewOf, isOwnMethod } = familyOf(logger, standards);
  const stream = destination ?? internals?.get(logger, "stream");
  const target: Target = { logger, levelNames, hiderOf };
  if (stream) target.checkOutputs = () => checkOutputs(stream);
  const isEnabled = gateOf(logger, levelNames);
  const nameOf = (level: Level) => levelNames[rankOf(level)] as string;

  let isGuest = true;
  function startGuarding(): void {
    isGuest = false;
    if (stream) target.checkOutputs = guardOutputs(stream);
    else notifyFallback(logger);
  }

  /** A guest does not go round a method that its host has replaced. */
  const mustCall = (level: Level) =>
    !!wrapper || (isGuest && !isOwnMethod(Reflect.get(logger, nameOf(level))));

  function whyClosed(level: Level): string | undefined {
    const number = logger.levels.values[nameOf(level)] as number;
    return stream && number < lowestLevelOf(stream)
      ? "every stream of pino's multistream has a higher level; give one of them level: 'trace'"
      : undefined;
  }

  let view = viewOf(logger);
  if (view.censor || view.serializers.size || !view.areRulesKnown) leaveValuesOutOfReports();
  function currentView(): PinoView {
    if (!view.isCurrent()) view = viewOf(logger);
    return view;
  }

  function forName(name: string): LogBackend {
    let writer: PinoWriter | undefined;
    function writerFor(logger = name): PinoWriter {
      if (writer?.name !== logger || !writer.view.isCurrent())
        writer = new PinoWriter(target, currentView(), logger);
      return writer;
    }
    const backend: LogBackend = {
      isEnabled,
      whyClosed,
      prepare: (record) => hideAsOutputWould(record, currentView(), hiderOf),
      // A library that is given this logger writes under its own name.
      log: (record) =>
        mustCall(record.level)
          ? callMethod(wrapper ?? logger, target, currentView(), record)
          : writerFor(record.logger).write(record),
    };
    if (!internals) return backend;
    return writingJson(backend, (call) =>
      mustCall(call.level) ? undefined : writerFor(call.logger).jsonOutput,
    );
  }

  async function flush(): Promise<void> {
    if (stream) await flushOutputs(stream, isGuest ? countUnconfirmed : notifyUnconfirmed);
    // Early versions of pino 8 take no callback.
    else if (logger.flush?.length) await untilCalledBack((done) => logger.flush(done));
    else logger.flush?.();
  }

  return onTakeOver({ forName, flush }, startGuarding);
}
