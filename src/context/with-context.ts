import type {
  Level,
  LogBackend,
  LoggerFactory,
  LoggerFactoryLike,
  LogRecord,
} from "../contract.js";
import { levelOpener } from "../levels/level-opener.js";
import type { FieldSet } from "../record/fields.js";
import { bindBelow } from "../record/shortcut.js";
import { mapRecords, wrapFactory } from "../wrapping/wrap-factory.js";
import { addRun, withFieldsBelow } from "./add-context.js";
import { checkContext } from "./check-context.js";
import type { LogContext } from "./log-context.js";
import { isOpenedIn } from "./run.js";

const mayOpen = /* @__PURE__ */ levelOpener((level) => `open ${level} for one request or job`);

/**
 * Adds the context's fields to every record, below the call's own and those of `with`. It also lets
 * through what `context.setLevel` asks for.
 */
export function withContext(
  factory: LoggerFactoryLike,
  context: LogContext,
): Required<LoggerFactory> {
  return withContextOver(undefined, factory, checkContext(context));
}

/** The same, with the set-up's fields below the context's. One wrapper is quicker than two. */
export function withContextOver(
  base: FieldSet | undefined,
  factory: LoggerFactoryLike,
  context: LogContext,
): Required<LoggerFactory> {
  function addFields(record: LogRecord): LogRecord {
    const inRun = addRun(record, context.current);
    return base ? withFieldsBelow(inRun, base) : inRun;
  }
  function isOpened(backend: LogBackend, level: Level): boolean {
    return isOpenedIn(context.current, level) && mayOpen(backend, level);
  }
  return wrapFactory(
    factory,
    (backend) => {
      // Not spread, since a method that is set twice is no longer inlined.
      const { log, prepare } = mapRecords(backend, addFields);
      const isEnabled = (level: Level) =>
        backend.isEnabled(level) || (context.hasOpenedRuns === true && isOpened(backend, level));
      return { isEnabled, log, prepare };
    },
    (call) => {
      const run = context.current;
      if (run) bindBelow(call, run.all);
      if (base) bindBelow(call, base);
      return true;
    },
  );
}
