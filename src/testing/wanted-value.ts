// What a match asks of a value: plain data, with a pattern in any place.
import type { JsonValue } from "../contract.js";
import { ownText, peek, tagOf } from "../value/kinds.js";
import { Snapshot } from "../value/snapshot.js";

/** One of Jest's or Vitest's asymmetric matchers, such as `expect.any(Number)`. */
export type Matcher = {
  /** Whether the value is one that it stands for. */
  asymmetricMatch(value: unknown): boolean;
};

export const isMatcher = (value: unknown): value is Matcher =>
  typeof peek(value, "asymmetricMatch") === "function";

const isRegExp = (value: unknown): value is RegExp => tagOf(value) === "RegExp";

export const isPattern = (value: unknown) => isMatcher(value) || isRegExp(value);

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

class PatternKeeper extends Snapshot {
  override copy(value: unknown, forMessage?: boolean): JsonValue {
    // A Map's key is copied as for a message, and has to become text.
    const isKept = !forMessage && isPattern(value);
    return isKept ? (value as unknown as JsonValue) : super.copy(value, forMessage);
  }
}

/** Copies a value as a log call does, so that a Date can be given as it was logged. Patterns stay. */
export const toWanted = (value: unknown): unknown => new PatternKeeper().copy(value);

/** Whether a record's data equals what `toWanted` gave, in any key order. */
export function fits(wanted: unknown, data: unknown): boolean {
  if (isMatcher(wanted)) return !!wanted.asymmetricMatch(data);
  // A RegExp that was itself logged has become its text.
  if (isRegExp(wanted))
    return typeof data === "string" && (data.search(wanted) >= 0 || data === `${wanted}`);
  if (!isObject(wanted) || !isObject(data)) return wanted === data;
  const keys = Object.keys(wanted);
  return (
    Array.isArray(wanted) === Array.isArray(data) &&
    keys.length === Object.keys(data).length &&
    keys.every((key) => Object.hasOwn(data, key) && fits(wanted[key], data[key]))
  );
}

/** As the runners show one: by its own account, or else by its name and what it was given. */
function showMatcher(matcher: Matcher): string {
  const describe = peek(matcher, "toAsymmetricMatcher");
  if (typeof describe === "function") return `${describe.call(matcher)}`;
  const name = ownText(matcher) ?? "Matcher";
  const sample = peek(matcher, "sample");
  return sample === undefined ? name : `${name}(${showWanted(toWanted(sample))})`;
}

/** What `toWanted` gave as JSON, in which a matcher reads like `StringContaining("n1")`. */
export function showWanted(wanted: unknown): string {
  if (isMatcher(wanted)) return showMatcher(wanted);
  if (isRegExp(wanted)) return JSON.stringify(`${wanted}`);
  if (Array.isArray(wanted)) return `[${wanted.map(showWanted).join()}]`;
  if (!isObject(wanted)) return JSON.stringify(wanted);
  const members = Object.keys(wanted).map(
    (key) => `${JSON.stringify(key)}:${showWanted(wanted[key])}`,
  );
  return `{${members.join()}}`;
}
