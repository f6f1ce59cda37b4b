import type { Logger } from "pino";
import { serializerThrew } from "../../src/backend/serializer-failure.js";
import type { JsonValue, LogRecord } from "../../src/contract.js";
import { escapeRegExp } from "../../src/redaction/keyed-text.js";
import { Redactor, redactorOf } from "../../src/redaction/redactor.js";
import { REDACTED } from "../../src/value/credentials.js";
import { ignoreRejection } from "../../src/value/log-value.js";
import { Snapshot } from "../../src/value/snapshot.js";
import { isStandardErrorSerializer } from "./standard-functions.js";

export type Serializer = (value: unknown) => unknown;

export interface Serializers {
  /** Every one that the logger has. */
  readonly all: ReadonlyMap<string, Serializer>;
  /** Without pino's own error serializers, which would only flatten the causes. */
  readonly users: ReadonlyMap<string, Serializer>;
}

/** pino documents this symbol. */
const SERIALIZERS = Symbol.for("pino.serializers");
const NONE = {};
const known = new WeakMap<object, Serializers>();

export function serializersOf(logger: Logger): Serializers {
  const given: Record<string, Serializer> = Reflect.get(logger, SERIALIZERS) ?? NONE;
  let serializers = known.get(given);
  if (!serializers) {
    const all = Object.entries(given).filter(([, serializer]) => serializer);
    const users = all.filter(([, serializer]) => !isStandardErrorSerializer(serializer));
    serializers = { all: new Map(all), users: new Map(users) };
    known.set(given, serializers);
  }
  return serializers;
}

/** The texts of `copy` that `shown` hides. */
function findHidden(copy: JsonValue | undefined, shown: JsonValue | undefined): string[] {
  if (copy === shown || copy === undefined || copy === null) return [];
  if (typeof copy !== "object") return shown === REDACTED ? [`${copy}`] : [];
  return Object.entries(copy).flatMap(([key, item]) =>
    findHidden(item, shown === REDACTED ? shown : Object(shown)[key]),
  );
}

/** A serializer sees what `withRedaction` hid, and may return it under another key or in a text. */
function redactResult(result: JsonValue, record: LogRecord, original: unknown): JsonValue {
  const redactor = redactorOf(record);
  if (!redactor) return result;
  const copy = new Snapshot().copy(original);
  const patterns = findHidden(copy, redactor.value(copy)).map((text) => {
    const start = escapeRegExp(text.slice(0, 256));
    // A short one would be found in any text, and a long one is too much for a pattern.
    return new RegExp(
      text.length < 4 ? `^${start}$` : text.length > 256 ? `${start}.*` : start,
      "gs",
    );
  });
  const shown = redactor.value(result);
  return patterns.length ? new Redactor([], patterns).value(shown) : shown;
}

/** The result within the limits and the record's redaction, or `undefined` for no field. */
export function runSerializer(
  serializer: Serializer,
  key: string,
  original: unknown,
  record: LogRecord,
): JsonValue | undefined {
  try {
    const result = ignoreRejection(serializer(original));
    return result === undefined
      ? result
      : redactResult(new Snapshot().copy(result), record, original);
  } catch (thrown) {
    return serializerThrew(key, thrown);
  }
}
