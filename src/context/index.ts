import { AsyncLocalStorage } from "node:async_hooks";
import type { JsonObject, LoggerFactory, LoggerFactoryLike } from "../contract.js";
import { addBoundFields, type FieldSet, mergeFieldSets, toFields } from "../message/fields.js";
import { draftOf } from "../message/notes.js";
import { expectThat } from "../setup.js";
import { redactorOf } from "../wrappers/redaction/redactor.js";
import { mapRecords, wrapFactory } from "../wrappers/wrap-factory.js";

/** Fields that follow a request through its asynchronous calls. */
export class LogContext {
  readonly #storage = new AsyncLocalStorage<FieldSet>();

  /** Runs `action` with a snapshot of `fields` over those of any enclosing run. */
  run<Result>(fields: object, action: () => Result): Result {
    expectThat(typeof action === "function", "a function to run", action);
    return this.#storage.run(mergeFieldSets(this.bound, toFields(fields)), action);
  }

  /** The fields of the current run, or `undefined` outside any. */
  get fields(): Readonly<JsonObject> | undefined {
    return this.bound?.fields;
  }

  /** @internal */
  get bound(): FieldSet | undefined {
    return this.#storage.getStore();
  }
}

/** Adds the context's fields to every record, below the call's own and those of `with`. */
export function withContext(
  factory: LoggerFactoryLike,
  context: LogContext,
): Required<LoggerFactory> {
  expectThat(typeof context?.run === "function" && "fields" in context, "a LogContext", context);
  return wrapFactory(factory, (backend) =>
    mapRecords(backend, (record) => {
      const { bound } = context;
      if (!bound) return record;
      const fields = redactorOf(record)?.members(bound.fields) ?? bound.fields;
      return addBoundFields(draftOf(record), { fields, origins: bound.origins });
    }),
  );
}
