import { checkOptions, expectThat } from "../checks.js";
import type { Level, LogRecord } from "../contract.js";
import { LEVELS } from "../contract.js";
import { isError, isPlainObject } from "../value/kinds.js";
import { ignoreRejection } from "../value/log-value.js";
import { fits, isMatcher, isPattern, type Matcher, showWanted, toWanted } from "./wanted-value.js";

/** A record matches when every part that is given does. */
export interface RecordMatch {
  /** The record's level. */
  level?: Level;
  /** The logger's whole name, a RegExp found in it, or a matcher of Jest's or Vitest's. */
  logger?: string | RegExp | Matcher;
  /** The message before its placeholders were filled: in full, or by a RegExp or a matcher. */
  template?: string | RegExp | Matcher;
  /** The whole message, a RegExp found in it, or a matcher of Jest's or Vitest's. */
  message?: string | RegExp | Matcher;
  /**
   * Some of the fields, each equal in full. A RegExp or a matcher may stand at any depth.
   * `undefined` means that the field is absent.
   */
  fields?: Record<string, unknown>;
  /** The class of the record's error, a superclass, or a matcher for the error itself. */
  error?: ErrorClass | Matcher;
}

type ErrorClass = abstract new (...args: never[]) => unknown;

/** A match of your own, which answers at once. */
export type RecordPredicate = (record: LogRecord) => unknown;

export type Match = RecordMatch | RecordPredicate;

const TEXT_KEYS = ["logger", "template", "message"] as const;

/** As `instanceof`, across realms: under Jest, an error from Node is no instance of the test's `Error`. */
function isInstance(value: unknown, type: ErrorClass): boolean {
  if (value instanceof type) return true;
  const isBuiltIn = Reflect.get(globalThis, type.name) === type;
  if (!isBuiltIn || !isError(value) || value instanceof Object) return false;
  for (let owner: object | null = value; owner; owner = Object.getPrototypeOf(owner)) {
    if (owner.constructor?.name === type.name) return true;
  }
  return false;
}

/** Whether a record has such an error. No matcher fits one that is absent. */
function toErrorTest(wanted: ErrorClass | Matcher): (error: unknown) => boolean {
  if (typeof wanted === "function") return (error) => isInstance(error, wanted);
  expectThat(isMatcher(wanted), "an error class or a matcher", wanted);
  return (error) => error !== undefined && fits(wanted, error);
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
  checkOptions(match, ["level", ...TEXT_KEYS, "fields", "error"]);
  const { level, fields = {}, error } = match;
  expectThat(level === undefined || LEVELS.includes(level), `one of ${LEVELS.join(", ")}`, level);
  const texts = TEXT_KEYS.map((key) => [key, match[key]] as const).filter(
    ([, wanted]) => wanted !== undefined,
  );
  for (const [key, wanted] of texts) {
    const isValid = typeof wanted === "string" || isPattern(wanted);
    expectThat(isValid, `a ${key} as a text, a RegExp or a matcher`, wanted);
  }
  const hasError = error === undefined ? () => true : toErrorTest(error);
  const hasFields = toFieldsTest(fields);

  return (record) =>
    (level ?? record.level) === record.level &&
    texts.every(([key, wanted]) => fits(wanted, record[key])) &&
    hasError(record.error) &&
    hasFields(record.fields);
}

export function showMatch(match: Match): string {
  if (typeof match === "function") return `${match}`;
  const { message, error, ...rest } = match;
  const shownError = typeof error === "function" ? error.name : error;
  return showWanted(toWanted({ ...rest, message, error: shownError }));
}
