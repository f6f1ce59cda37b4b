import { AsyncLocalStorage } from "node:async_hooks";
import type { JsonObject, LoggerFactory, LoggerFactoryLike } from "../contract.js";
import { mergeFields, toFields } from "../message/fields.js";
import { expectThat } from "../setup.js";
import { redact } from "../wrappers/redact.js";
import { mapRecords, wrapFactory } from "../wrappers/wrap-factory.js";

/** Fields that follow a request through its asynchronous calls. */
export class LogContext {
  readonly #storage = new AsyncLocalStorage<JsonObject>();

  /** Runs `action` with a snapshot of `fields` over those of any enclosing run. */
  run<Result>(fields: object, action: () => Result): Result {
    expectThat(typeof action === "function", "a function to run", action);
    return this.#storage.run(mergeFields(this.fields, toFields(fields)), action);
  }

  /** The fields of the current run, or `undefined` outside any. */
  get fields(): Readonly<JsonObject> | undefined {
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
      const { fields } = context;
      if (!fields) return record;
      const visible = record.redactedKeys ? redact(fields, record.redactedKeys) : fields;
      return { ...record, fields: mergeFields(visible, record.fields) };
    }),
  );
}
