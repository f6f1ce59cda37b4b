import { mapRecords, wrapFactory } from "../backend/wrap-factory.js";
import type { LoggerFactory, LoggerFactoryLike } from "../contract.js";
import { bindBelow } from "../record/shortcut.js";
import { addRun } from "./add-context.js";
import { checkContext } from "./check-context.js";
import type { LogContext } from "./log-context.js";

/** Adds the context's fields to every record, below the call's own and those of `with`. */
export function withContext(
  factory: LoggerFactoryLike,
  context: LogContext,
): Required<LoggerFactory> {
  const real = checkContext(context);
  return wrapFactory(
    factory,
    (backend) => mapRecords(backend, (record) => addRun(record, real.current)),
    (call) => {
      const run = real.current;
      if (run) bindBelow(call, run.all);
      return true;
    },
  );
}
