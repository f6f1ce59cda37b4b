import { mapRecords, wrapFactory } from "../backend/wrap-factory.js";
import type { LoggerFactory, LoggerFactoryLike } from "../contract.js";
import { toFields } from "../record/fields.js";
import { bindBelow } from "../record/shortcut.js";
import { withFieldsBelow } from "./add-context.js";

/** Adds a snapshot of the fields to every record, below those that it has. */
export function withFields(factory: LoggerFactoryLike, fields: object): Required<LoggerFactory> {
  const set = toFields(fields);
  return wrapFactory(
    factory,
    (backend) => mapRecords(backend, (record) => withFieldsBelow(record, set)),
    (call) => {
      bindBelow(call, set);
      return true;
    },
  );
}
