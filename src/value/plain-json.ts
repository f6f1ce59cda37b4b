// Small plain data straight to JSON, with the bytes that its `Snapshot` would have. At anything else
// this gives up, having run no getter or method of the caller's, and the general path starts afresh.
import { holdsName } from "./credentials.js";
import { type JsonKey, jsonKey, NEEDS_NO_ESCAPE } from "./json-text.js";
import { isPlainObject } from "./kinds.js";
import { LOG_VALUE } from "./log-value.js";
import { isPlainWords } from "./plain-words.js";
import { showNumber } from "./show.js";

// All well below the limits of a snapshot, so that none of those can apply.
const PLAIN_DEPTH = 8;
export const PLAIN_VALUES = 1000;
const PLAIN_TEXT = 2048;

/** What redaction is asked on the way. Any yes ends the attempt. */
export interface Screen {
  isSecret(key: string): boolean;
  mayHoldSecret(text: string): boolean;
  /** Whether a text may be a secret's name, and so make a secret of the value beside it. */
  namesSecret(text: string): boolean;
}

/** Made for one call's fields. */
export interface Attempt {
  readonly screen: Screen | undefined;
  /** Whether a key at the top level can be written as it is. `record/json-call.ts` explains these three. */
  readonly isFree: (key: JsonKey) => boolean;
  readonly reserves: object;
  readonly usedBits: number;
  valuesLeft: number;
}

/** The JSON so far, or `undefined` once the attempt is given up. */
type Json = string | undefined;

/** What an object may have that decides how it is logged. */
type Loggable = { toJSON?: unknown; [LOG_VALUE]?: unknown };

/** The members of a literal, each behind a comma. */
export function plainMembers(fields: unknown, attempt: Attempt): Json {
  // By `Reflect.get`: each call site has a literal of its own, which overflows the cache for reads.
  const isLiteral =
    isPlainObject(fields) &&
    Reflect.get(fields, "constructor") === Object &&
    !Reflect.get(fields, "toJSON") &&
    !Reflect.get(fields, LOG_VALUE);
  if (!isLiteral) return undefined;
  return appendObject("", fields, attempt, 0);
}

/** What stands between the quotes of a text's JSON. */
export function plainText(text: string, screen?: Screen): Json {
  if (text.length > PLAIN_TEXT) return undefined;
  if (screen && isPlainWords(text)) return text;
  if (screen?.mayHoldSecret(text)) return undefined;
  if (NEEDS_NO_ESCAPE.test(text)) return text;
  return text.isWellFormed?.() ? JSON.stringify(text).slice(1, -1) : undefined;
}

/** Adds a text to JSON that ends in its opening quote. */
function appendText(json: string, value: string, screen: Screen | undefined): Json {
  const text = plainText(value, screen);
  return text === undefined ? undefined : `${json}${text}"`;
}

function appendValue(json: string, value: unknown, attempt: Attempt, depth: number): Json {
  if (typeof value === "string") return appendText(`${json}"`, value, attempt.screen);
  if (typeof value === "number")
    return Number.isFinite(value) ? json + showNumber(value) : undefined;
  if (typeof value === "boolean") return json + (value ? "true" : "false");
  if (value === null || value === undefined) return `${json}null`;
  if (typeof value !== "object" || depth > PLAIN_DEPTH) return undefined;

  const type = value.constructor;
  if (type === Date && value instanceof Date && !Reflect.ownKeys(value).length)
    return appendValue(json, value.toJSON() ?? "[Invalid Date]", attempt, depth);
  if (type !== Object && type !== Array) return undefined;
  if ((value as Loggable).toJSON || (value as Loggable)[LOG_VALUE]) return undefined;
  if (Array.isArray(value)) return appendList(json, value, attempt, depth);
  return type === Object ? appendObject(json, value, attempt, depth) : undefined;
}

/** At depth 0 the members join a line that has begun, so they get no braces. */
function appendObject(start: string, owner: object, attempt: Attempt, depth: number): Json {
  const { screen } = attempt;
  let json = start;
  let isFirst = depth > 0;
  for (const name in owner) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
    if (!Object.prototype.hasOwnProperty.call(owner, name) || hasGetter(owner, name))
      return undefined;
    const key = jsonKey(name);
    if (!key.isOrdinary || --attempt.valuesLeft < 0) return undefined;
    const value = (owner as Record<string, unknown>)[name];
    if (value === undefined) continue;
    if (depth === 0 && !isKnownFree(key, attempt) && !attempt.isFree(key)) return undefined;
    if (screen && key.passed !== screen && !passes(key, value, screen)) return undefined;
    const longer =
      typeof value === "string" && !isFirst
        ? appendText(json + key.textLabel, value, screen)
        : appendValue(json + (isFirst ? key.firstLabel : key.label), value, attempt, depth + 1);
    if (longer === undefined) return undefined;
    json = longer;
    isFirst = false;
  }
  return depth === 0 ? json : json + (isFirst ? "{}" : "}");
}

/** Spares most keys the call to `isFree`. */
function isKnownFree(key: JsonKey, attempt: Attempt): boolean {
  return key.notReservedBy === attempt.reserves && (key.bit & attempt.usedBits) === 0;
}

/** Most keys are harmless whatever their value, and are then not asked again. */
function passes(key: JsonKey, value: unknown, screen: Screen): boolean {
  if (screen.isSecret(key.name)) return false;
  if (holdsName(key.name)) return !isSecretName(value, screen);
  key.passed = screen;
  return true;
}

function appendList(start: string, list: unknown[], attempt: Attempt, depth: number): Json {
  if (list[Symbol.iterator] !== Array.prototype.values) return undefined;
  let json = start;
  for (let index = 0; index < list.length; index++) {
    if (hasGetter(list, index) || --attempt.valuesLeft < 0) return undefined;
    const item = list[index];
    // Names and values may take turns, as in Node's `rawHeaders`.
    if (index % 2 === 0 && isSecretName(item, attempt.screen)) return undefined;
    const longer = appendValue(json + (index ? "," : "["), item, attempt, depth + 1);
    if (longer === undefined) return undefined;
    json = longer;
  }
  return json + (list.length ? "]" : "[]");
}

/** Quicker than a descriptor, and for an index three times as quick. */
function hasGetter(owner: object, key: PropertyKey): boolean {
  const legacy = Object.prototype as { __lookupGetter__(key: PropertyKey): unknown };
  return legacy.__lookupGetter__.call(owner, key) !== undefined;
}

const isSecretName = (value: unknown, screen: Screen | undefined) =>
  typeof value === "string" && !!screen?.namesSecret(value);
