import type { JsonObject, LoggerFactory, LoggerFactoryLike, LogRecord } from "../contract.js";
import { mergeFields } from "../record/fields.js";
import { renameTaken } from "../record/rename-fields.js";
import { mapRecords, wrapFactory } from "./wrap-factory.js";

/**
 * A factory that adds fields to each record. One of the record's own makes way, and is renamed.
 * If a context has given it all of these keys, they are an earlier guess and are replaced.
 */
export function addingFields(
  factory: LoggerFactoryLike,
  fieldsFor: (record: LogRecord) => JsonObject | undefined,
): Required<LoggerFactory> {
  return wrapFactory(factory, (backend) =>
    mapRecords(backend, (record) => {
      const added = fieldsFor(record);
      if (!added) return record;
      const keys = Object.keys(added);
      const isGuess = keys.every((key) => record.contextKeys?.includes(key));
      const own = isGuess ? record.fields : renameTaken(record.fields, new Set(keys));
      return { ...record, fields: mergeFields(own, added) };
    }),
  );
}
