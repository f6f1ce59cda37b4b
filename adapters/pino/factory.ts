import type { Logger } from "pino";
import {
  expectThat,
  hideAsOutputWould,
  leaveValuesOutOfReports,
  matchLevelNames,
  notifyOnce,
  untilCalledBack,
  writingJson,
} from "../../src/adapter-kit.js";
import { type Level, type LogBackend, type LoggerFactory, rankOf } from "../../src/contract.js";
import { checkedInternals, type Internals } from "./internals.js";
import { flushOutputs, lowestLevelOf, watchOutputs } from "./output.js";
import { privateViews } from "./private-view.js";
import { publicViews } from "./public-view.js";
import type { Standards } from "./standard-functions.js";
import type { PinoView } from "./view.js";
import { PinoWriter } from "./writer.js";

/** What a logger shares with its children, so that the trial is made once. */
interface Family {
  levelNames: string[];
  internals: Internals | undefined;
  viewOf(logger: Logger): PinoView;
}

const families = new WeakMap<object, Family>();

function familyOf(logger: Logger, standards: Standards): Family {
  let family = families.get(logger.levels);
  if (!family) {
    expectThat(!(Number.parseInt(logger.version, 10) < 8), "pino 8 or later", logger.version);
    const levelNames = matchLevelNames(logger.levels.values, "pino");
    const internals = checkedInternals(logger, levelNames[0] as string);
    const viewOf = internals
      ? privateViews(logger, internals, levelNames, standards)
      : publicViews(logger, levelNames, standards);
    family = { levelNames, internals, viewOf };
    families.set(logger.levels, family);
  }
  return family;
}

function notifyFallback({ version }: Logger): void {
  notifyOnce(
    `pino ${version} is used through its public methods alone, so its outputs are out of sight: ` +
      "flush cannot confirm that they have written, their failures are not caught, and a field " +
      "may repeat a key that a timestamp or level formatter writes",
  );
}

/** `destination` is the logger's, where the caller has it. */
export function factoryOver(
  logger: Logger,
  standards?: Standards,
  destination?: object,
): Required<LoggerFactory> {
  const { levelNames, internals, viewOf } = familyOf(logger, standards);
  const stream = destination ?? internals?.get(logger, "stream");
  const target = { logger, levelNames, checkOutputs: stream && watchOutputs(stream) };
  // The browser build has no version, and writes to the console before it returns.
  if (!stream && logger.version) notifyFallback(logger);

  // A root logger is a slow dictionary until something inherits from it: 14 ns on a disabled call.
  const heir: Logger = Object.hasOwn(logger, "levels") ? Object.create(logger) : logger;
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
    if (heir.levelVal !== seenLevel) readLevel();
    return (enabledRanks & (1 << rankOf(level))) !== 0;
  }

  function whyClosed(level: Level): string | undefined {
    const number = logger.levels.values[levelNames[rankOf(level)] as string] as number;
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
      prepare: (record) => hideAsOutputWould(record, currentView()),
      // A library that is given this logger writes under its own name.
      log: (record) => writerFor(record.logger).write(record),
    };
    return internals ? writingJson(backend, (call) => writerFor(call.logger).jsonOutput) : backend;
  }

  async function flush(): Promise<void> {
    if (stream) await flushOutputs(stream);
    // Early versions of pino 8 take no callback.
    else if (logger.flush?.length) await untilCalledBack((done) => logger.flush(done));
    else logger.flush?.();
  }

  return { forName, flush };
}
