import { checkOptions, expectThat } from "../checks.js";
import type { JsonValue, Level, LogRecord } from "../contract.js";
import { LEVELS } from "../contract.js";
import { isError, isPlainObject } from "../value/kinds.js";
import { ignoreRejection } from "../value/log-value.js";
import { sameData } from "../value/same-data.js";
import { Snapshot } from "../value/snapshot.js";

/** A record matches when every part that is given does. */
export interface RecordMatch {
  /** The record's level. */
  level?: Level;
  /** The logger's whole name. */
  logger?: string;
  /** The message before its placeholders were filled. */
  template?: string;
  /** The whole message, or a pattern found in it. */
  message?: string | RegExp;
  /** Some of the fields, each equal in full. `undefined` means that the field is absent. */
  fields?: Record<string, unknown>;
  /** The class of the record's error, or a superclass. */
  error?: abstract new (
    ...args: never[]
  ) => unknown;
}

/** A match of your own, which answers at once. */
export type RecordPredicate = (record: LogRecord) => unknown;

export type Match = RecordMatch | RecordPredicate;

/** Jest runs a test in a realm of its own, where an error from Node is no instance of `Error`. */
function isInstance(value: unknown, type: NonNullable<RecordMatch["error"]>): boolean {
  if (value instanceof type) return true;
  const isBuiltIn = Reflect.get(globalThis, type.name) === type;
  if (!isBuiltIn || !isError(value) || value instanceof Object) return false;
  for (let owner: object | null = value; owner; owner = Object.getPrototypeOf(owner)) {
    if (owner.constructor?.name === type.name) return true;
  }
  return false;
}

/** Throws for a match that no record could meet, which would let `assertNotLogged` always pass. */
export function toPredicate(match: Match): (record: LogRecord) => boolean {
  if (typeof match === "function") {
    return (record) => {
      const answer = ignoreRejection(match(record));
      // A promise would count as yes for every record.
      expectThat(!(answer instanceof Promise), "an answer at once from a predicate", answer);
      return !!answer;
    };
  }
  checkOptions(match, ["level", "logger", "template", "message", "fields", "error"]);
  const { level, logger, template, message, fields = {}, error } = match;
  expectThat(level === undefined || LEVELS.includes(level), `one of ${LEVELS.join(", ")}`, level);
  for (const text of [logger, template]) {
    expectThat(text === undefined || typeof text === "string", "a logger or template text", text);
  }
  expectThat(isPlainObject(fields), "fields as a plain object", fields);
  expectThat(error === undefined || typeof error === "function", "an error class", error);

  // Copied as a logged value is, so that a Date or a BigInt can be given as it was logged.
  const wanted = Object.entries(fields).map(([key, value]): [string, JsonValue | undefined] => [
    key,
    value === undefined ? value : new Snapshot().copy(value),
  ]);
  const fitsMessage = (text: string) =>
    message === undefined ||
    (typeof message === "string" ? text === message : text.search(message) >= 0);

  return (record) =>
    (level ?? record.level) === record.level &&
    (logger ?? record.logger) === record.logger &&
    (template ?? record.template) === record.template &&
    fitsMessage(record.message) &&
    (!error || isInstance(record.error, error)) &&
    wanted.every(([key, value]) =>
      sameData(value, Object.hasOwn(record.fields, key) ? record.fields[key] : undefined),
    );
}

export function showMatch(match: Match): string {
  if (typeof match === "function") return `${match}`;
  const { message, error, ...rest } = match;
  const readable = {
    ...rest,
    message: message instanceof RegExp ? `${message}` : message,
    error: error?.name,
  };
  return JSON.stringify(new Snapshot().copy(readable));
}
