import type { LoggerFactory, LoggerFactoryLike, LogRecord } from "../contract.js";
import type { FieldSet } from "../record/fields.js";
import { bindBelow } from "../record/shortcut.js";
import { mapRecords, wrapFactory } from "../wrapping/wrap-factory.js";
import { addRun, withFieldsBelow } from "./add-context.js";
import { checkContext } from "./check-context.js";
import type { LogContext } from "./log-context.js";

/** Adds the context's fields to every record, below the call's own and those of `with`. */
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
  return wrapFactory(
    factory,
    (backend) => mapRecords(backend, addFields),
    (call) => {
      const run = context.current;
      if (run) bindBelow(call, run.all);
      if (base) bindBelow(call, base);
      return true;
    },
  );
}
