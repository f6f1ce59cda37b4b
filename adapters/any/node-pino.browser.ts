// The browser's build of node-pino.ts. It meets Node's pino only in a bundle that runs on a server,
// and treats each such logger as a wrapped one: its settings are read, and its level methods called.
import {
  hideAsOutputWould,
  knownHiderOf,
  matchLevelNames,
  onTakeOver,
  untilCalledBack,
} from "../../src/adapter-kit.js";
import { type Level, type LogBackend, rankOf } from "../../src/contract.js";
import { CLOSED_BY_METHOD, isPinoLevelOn } from "../pino/factory.js";
import { notifyFallback } from "../pino/guard.js";
import { callMethod } from "../pino/level-methods.js";
import { wrappedView } from "../pino/wrapped-view.js";
import type * as ordinary from "./node-pino.js";

export { isPinoLevelOn };

export const factoryOverPino: typeof ordinary.factoryOverPino = (logger, { wrapper } = {}) => {
  const levelNames = matchLevelNames(logger.levels.values, "pino");
  const { currentSettings } = wrappedView(logger, levelNames, undefined);
  const target = { logger, levelNames, hiderOf: knownHiderOf };
  const isEnabled = (level: Level) => isPinoLevelOn(logger, levelNames[rankOf(level)] as string);
  const backend: LogBackend = {
    isEnabled,
    whyClosed: (level) => (isEnabled(level) ? undefined : CLOSED_BY_METHOD),
    prepare: (record) => hideAsOutputWould(record, currentSettings(), knownHiderOf),
    log: (record) => callMethod(wrapper ?? logger, target, currentSettings(), record),
  };
  async function flush(): Promise<void> {
    if (logger.flush?.length) await untilCalledBack((done) => logger.flush(done));
    else logger.flush?.();
  }
  return onTakeOver({ forName: () => backend, flush }, () => notifyFallback(logger));
};
