import type { LoggerFactory, LoggerFactoryLike } from "../contract.js";
import { addBoundFields } from "../message/fields.js";
import { draftOf } from "../message/notes.js";
import { expectThat } from "../setup.js";
import { redactorOf } from "../wrappers/redaction/redactor.js";
import { mapRecords, wrapFactory } from "../wrappers/wrap-factory.js";
import type { LogContext } from "./log-context.js";

/** Adds the context's fields to every record, below the call's own and those of `with`. */
export function withContext(
  factory: LoggerFactoryLike,
  context: LogContext,
): Required<LoggerFactory> {
  expectThat(typeof context?.run === "function" && "fields" in context, "a LogContext", context);
  return wrapFactory(factory, (backend) =>
    mapRecords(backend, (record) => {
      const bound = context.fields;
      if (!bound) return record;
      const fields = redactorOf(record)?.members(bound) ?? bound;
      return addBoundFields(draftOf(record), {
        fields,
        origins: context.current?.all.origins ?? [],
      });
    }),
  );
}
