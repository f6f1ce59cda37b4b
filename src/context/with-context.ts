import { mapRecords, wrapFactory } from "../backend/wrap-factory.js";
import type { LoggerFactory, LoggerFactoryLike } from "../contract.js";
import { draftOf } from "../record/draft.js";
import { bindBelow } from "../record/shortcut.js";
import { redactorOf } from "../redaction/redactor.js";
import { addContext } from "./add-context.js";
import { checkContext } from "./check-context.js";
import type { LogContext } from "./log-context.js";

/** Adds the context's fields to every record, below the call's own and those of `with`. */
export function withContext(
  factory: LoggerFactoryLike,
  context: LogContext,
): Required<LoggerFactory> {
  checkContext(context);
  return wrapFactory(
    factory,
    (backend) =>
      mapRecords(backend, (record) => {
        const run = context.current;
        if (!run) return record;
        if (record.error && record.level === "error") run.root.lastError = record.error;
        const bound = run.all;
        const fields = redactorOf(record)?.members(bound.fields);
        return addContext(draftOf(record), fields ? { fields, origins: bound.origins } : bound);
      }),
    (call) => {
      const run = context.current;
      if (run) bindBelow(call, run.all);
      return true;
    },
  );
}
