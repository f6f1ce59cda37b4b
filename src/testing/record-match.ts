import { checkOptions, expectThat } from "../checks.js";
import type { Level, LogRecord } from "../contract.js";
import { LEVELS } from "../contract.js";
import { isError, isPlainObject } from "../value/kinds.js";
import { ignoreRejection } from "../value/log-value.js";
import { fits, isMatcher, isPattern, showWanted, toWanted } from "./wanted-value.js";

/** A record matches when every part that is given does. */
export interface RecordMatch {
  /** The record's level. */
  level?: Level;
  /** The logger's whole name. */
  logger?: string;
  /** The message before its placeholders were filled. */
  template?: string;
  /** The whole message, a RegExp found in it, or a matcher of Jest's or Vitest's. */
  message?:
    | string
    | RegExp
    | {
        /** Whether the message is one that the matcher stands for. */
        asymmetricMatch(value: unknown): boolean;
      };
  /**
   * Some of the fields, each equal in full. A RegExp or a matcher may stand at any depth.
   * `undefined` means that the field is absent.
   */
  fields?: Record<string, unknown>;
  /** The class of the record's error, or a superclass. */
  error?: abstract new (
    ...args: never[]
  ) => unknown;
}

/** A match of your own, which answers at once. */
export type RecordPredicate = (record: LogRecord) => unknown;

export type Match = RecordMatch | RecordPredicate;

/** As `instanceof`, across realms: under Jest, an error from Node is no instance of the test's `Error`. */
function isInstance(value: unknown, type: NonNullable<RecordMatch["error"]>): boolean {
  if (value instanceof type) return true;
  const isBuiltIn = Reflect.get(globalThis, type.name) === type;
  if (!isBuiltIn || !isError(value) || value instanceof Object) return false;
  for (let owner: object | null = value; owner; owner = Object.getPrototypeOf(owner)) {
    if (owner.constructor?.name === type.name) return true;
  }
  return false;
}

/** Whether a record has these fields. As in `toMatchObject`, no matcher fits one that is absent. */
function toFieldsTest(fields: object): (logged: LogRecord["fields"]) => boolean {
  if (isMatcher(fields)) return (logged) => fits(fields, logged);
  expectThat(isPlainObject(fields), "fields as a plain object", fields);
  const wanted = Object.entries(fields).map(
    ([key, value]) => [key, value === undefined ? value : toWanted(value)] as const,
  );
  return (logged) =>
    wanted.every(([key, value]) =>
      Object.hasOwn(logged, key) ? fits(value, logged[key]) : value === undefined,
    );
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
  expectThat(
    message === undefined || typeof message === "string" || isPattern(message),
    "a message as a text, a RegExp or a matcher",
    message,
  );
  expectThat(error === undefined || typeof error === "function", "an error class", error);
  const hasFields = toFieldsTest(fields);

  return (record) =>
    (level ?? record.level) === record.level &&
    (logger ?? record.logger) === record.logger &&
    (template ?? record.template) === record.template &&
    fits(message ?? record.message, record.message) &&
    (!error || isInstance(record.error, error)) &&
    hasFields(record.fields);
}

export function showMatch(match: Match): string {
  if (typeof match === "function") return `${match}`;
  const { message, error, ...rest } = match;
  return showWanted(toWanted({ ...rest, message, error: error?.name }));
}
