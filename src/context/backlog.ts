import { AsyncResource } from "node:async_hooks";
import type { JsonObject, JsonValue, LogBackend, LogRecord } from "../contract.js";
import { type FieldSet, withCounts } from "../record/fields.js";
import type { LogContext } from "./log-context.js";
import { Run } from "./run.js";

const MAX_BYTES = 1 << 20;
/** Roughly what a value takes in memory, apart from its text. */
const VALUE_BYTES = 16;

interface Held {
  record: LogRecord;
  backend: LogBackend;
  bytes: number;
  /** The call's own asynchronous context, in which a backend finds the trace. */
  scope: AsyncResource;
  /** The run's fields at the call. */
  bound: FieldSet;
}

function bytesOf(value: JsonValue | undefined): number {
  if (typeof value === "string") return VALUE_BYTES + value.length * 2;
  let bytes = VALUE_BYTES;
  if (typeof value !== "object" || !value) return bytes;
  if (Array.isArray(value)) for (const item of value) bytes += bytesOf(item);
  else for (const [key, item] of Object.entries(value)) bytes += key.length * 2 + bytesOf(item);
  return bytes;
}

/** The records that are held for one run, oldest first. */
export class Backlog {
  readonly #held: Held[] = [];
  #bytes = 0;
  #dropped = 0;

  hold(record: LogRecord, backend: LogBackend, run: Run, maxRecords: number): void {
    const bytes = bytesOf(record.message) + bytesOf(record.fields) + bytesOf(record.errorData);
    // One that can never fit must not push the others out.
    if (bytes > MAX_BYTES) {
      this.#dropped++;
      return;
    }
    this.#held.push({
      record,
      backend,
      bytes,
      scope: new AsyncResource("LogBacklog"),
      bound: run.all,
    });
    this.#bytes += bytes;
    while (this.#held.length > maxRecords || this.#bytes > MAX_BYTES) {
      this.#bytes -= (this.#held.shift() as Held).bytes;
      this.#dropped++;
    }
  }

  /** Writes what is held, and returns the error record to write next. The first says what is lost. */
  replayBefore(error: LogRecord, context: LogContext): LogRecord {
    let lost: JsonObject | undefined = this.#dropped ? { heldDropped: this.#dropped } : undefined;
    for (const { record, backend, scope, bound } of this.#held) {
      const late = withCounts(record, { heldMs: Math.max(0, error.time - record.time), ...lost });
      lost = undefined;
      const asItWas = new Run(bound);
      asItWas.end();
      scope.runInAsyncScope(() => context.enter(asItWas, () => backend.log(late)));
    }
    return lost ? withCounts(error, lost) : error;
  }
}
