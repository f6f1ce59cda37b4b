import type { LogBackend, LoggerFactory, LogRecord } from "../contract.js";
import { draftOf } from "../record/draft.js";
import { addBoundFields, type FieldSet } from "../record/fields.js";
import { originsOf } from "../record/originals.js";
import { onTakeOver, takeOver } from "../wrapping/ownership.js";
import { mapRecords } from "../wrapping/wrap-factory.js";
import { FACTORY, type IgniteLogger, WRAP_BACKEND } from "./ignite-logger.js";
import { Loggers } from "./logger-makers.js";

export const isIgniteLogger = (value: object): value is IgniteLogger => WRAP_BACKEND in value;

/** A factory that gives loggers of other names this one's output, level and `with` fields. */
export function factoryOfLogger(logger: IgniteLogger): Required<LoggerFactory> {
  let output!: LogBackend;
  let bound: FieldSet = { fields: {}, origins: [] };
  function noteFields(record: LogRecord): void {
    bound = { fields: record.fields, origins: originsOf(record) };
  }
  // The logger may come from another copy of the package, and none shows its backend or its fields.
  // Each hands the backend to a wrapper, and the fields to that wrapper with every record. So the empty
  // call below fetches the fields: its record ends in `noteFields`, and is never written.
  logger[WRAP_BACKEND]((backend) => {
    output = backend;
    return { isEnabled: () => true, log: noteFields };
  }).info("");

  const backend = mapRecords(output, (record) => addBoundFields(draftOf(record), bound));
  const factory = logger[FACTORY];
  const flush = async () => (factory ?? Loggers).flush?.();
  return onTakeOver({ forName: () => backend, flush }, () => factory && takeOver(factory));
}
