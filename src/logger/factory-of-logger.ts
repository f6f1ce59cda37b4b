import type { LogBackend, LoggerFactory, LogRecord } from "../contract.js";
import { draftOf } from "../record/draft.js";
import { addBoundFields, type FieldSet } from "../record/fields.js";
import { originsOf } from "../record/originals.js";
import { onTakeOver, takeOver } from "../wrapping/ownership.js";
import { FACTORY, type IgniteLogger, WRAP_BACKEND } from "./ignite-logger.js";
import { Loggers } from "./logger-makers.js";

export const isIgniteLogger = (value: object): value is IgniteLogger => WRAP_BACKEND in value;

/** Its output, its level and its `with` fields, for loggers of other names. */
export function factoryOfLogger(logger: IgniteLogger): Required<LoggerFactory> {
  let output!: LogBackend;
  let bound: FieldSet = { fields: {}, origins: [] };
  function noteFields(record: LogRecord): void {
    bound = { fields: record.fields, origins: originsOf(record) };
  }
  // No copy of the package shows either, but each hands them to a backend that is put in between.
  logger[WRAP_BACKEND]((backend) => {
    output = backend;
    return { isEnabled: () => true, log: noteFields };
  }).info("");

  const backend: LogBackend = {
    isEnabled: (level) => output.isEnabled(level),
    log: (record) => output.log(addBoundFields(draftOf(record), bound)),
  };
  const factory = logger[FACTORY];
  const flush = async () => (factory ?? Loggers).flush?.();
  return onTakeOver({ forName: () => backend, flush }, () => factory && takeOver(factory));
}
