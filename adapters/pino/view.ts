import type { Logger } from "pino";
import type { JsonValue, LogRecord } from "../../src/contract.js";

/** A logger's `redact` option. */
export interface Censor {
  /** False only if `apply` leaves every value under this key alone. */
  covers(key: string): boolean;
  /** The value as pino would write it under the key: itself if unchanged, `undefined` if removed. */
  apply(key: string, value: JsonValue): JsonValue | undefined;
}

/** What the adapter knows of a logger as it is bound now, from private state or without it. */
export interface PinoView {
  readonly errorKey: string;
  /** The keys that pino writes itself, next to the fields. */
  readonly taken: ReadonlySet<string>;
  /** Absent if the logger is known to have no `redact`. */
  readonly censor: Censor | undefined;
  /** False once the logger's bindings have changed. */
  isCurrent(): boolean;
  /** A child that writes the name under `logger`, with these serializers. */
  childFor(name: string, serializers: Record<string, (value: unknown) => unknown>): Logger;
  /** Called before a child writes, so that it can write the record's time. */
  setTime?(time: number): void;
  /** A function that writes a record without pino's serializer, or returns false if it cannot. */
  directWriterFor?(name: string): ((record: LogRecord) => boolean) | undefined;
}

/** For `Censor.apply`, which has the JSON that pino made of the value. */
export function parseIfChanged(json: string | undefined, value: JsonValue): JsonValue | undefined {
  if (json === JSON.stringify(value)) return value;
  return json === undefined ? undefined : JSON.parse(json);
}
