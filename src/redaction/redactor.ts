import type { JsonObject, JsonValue, LogRecord } from "../contract.js";
import { type Hider, hiders, type Pattern } from "../record/hiders.js";
import { ESCAPE, withoutColours } from "../value/colours.js";
import { holdsName, holdsValue, REDACTED } from "../value/credentials.js";
import { memoize } from "../value/memo.js";
import { type Secrecy, SecretKeys } from "./secret-keys.js";
import { type OpenPlace, TextSearch } from "./text-search.js";

/** A scope. Where one follows another, as in `["api_keys.read", "api_keys.write"]`, it is no value. */
const PERMISSION = /^[a-z_.]{1,64}[.:](?:read|write|list|create|update|delete|manage|admin)$/;

/** What stands for the value of a secret key. Hiding these few would make a missing secret look present. */
export function hideWhole(value: JsonValue, secrecy: Secrecy): JsonValue {
  const isNothing = typeof value === "boolean" || value === null || value === "";
  return secrecy === "common" && isNothing ? value : REDACTED;
}

/** The first value of a query's parameter, which is a list if it was repeated. */
const firstOf = (value: JsonValue | undefined) => (Array.isArray(value) ? value[0] : value);

/** Hides the secrets in plain data. What holds none is returned itself, and nothing is changed. */
export class Redactor implements Hider {
  readonly keys: readonly string[];
  readonly patterns: readonly Pattern[];
  readonly secrecyOf: (key: string) => Secrecy;
  readonly hidesMessages: boolean;
  readonly #secretKeys: SecretKeys;
  readonly #search: TextSearch;
  readonly #patterns: readonly RegExp[];

  /** `keys` are in lower case. */
  constructor(keys: readonly string[], patterns: readonly Pattern[] = [], hidesShapes = false) {
    this.keys = keys.filter((key) => key[0] !== "!");
    this.patterns = patterns.map(({ source, flags }) => ({ source, flags }));
    this.#patterns = patterns.map(
      ({ source, flags }) => new RegExp(source, `${flags.replace(/[gy]/g, "")}g`),
    );
    this.#secretKeys = new SecretKeys(keys);
    this.#search = new TextSearch(this.#secretKeys, hidesShapes);
    this.secrecyOf = memoize((key) => this.#secretKeys.secrecyOf(key));
    this.hidesMessages = !!(this.secrecyOf("message") || this.secrecyOf("msg"));
    hiders().set(this.keys, this);
  }

  /** False only if `text` would leave it alone. */
  mayHoldSecret(text: string): boolean {
    return this.#patterns.length > 0 || this.#search.mayHoldSecret(text);
  }

  openPlaces(text: string): OpenPlace[] {
    return this.#search.openPlaces(text);
  }

  /** Searches a text as a person sees it. One that holds a secret may lose its colours. */
  text(text: string): string {
    let hidden: string;
    if (!text.includes(ESCAPE)) hidden = this.#hideMatches(this.#search.hide(text));
    else {
      // A pattern may be written for the codes themselves, or end at one.
      const matched = this.#hideMatches(text);
      const seen = withoutColours(matched);
      hidden = this.#hideMatches(this.#search.hide(seen));
      if (hidden === seen) hidden = matched;
    }
    // A pattern may have split a character.
    return hidden === text ? text : (hidden.toWellFormed?.() ?? hidden);
  }

  #hideMatches(text: string): string {
    let hidden = text;
    for (const pattern of this.#patterns) {
      hidden = hidden.replace(pattern, (match) => match && REDACTED);
    }
    return hidden;
  }

  value(value: JsonValue): JsonValue {
    if (typeof value === "string") return this.text(value);
    if (typeof value === "number" && this.patterns.length) {
      const digits = `${value}`;
      return this.text(digits) === digits ? value : REDACTED;
    }
    if (typeof value !== "object" || !value) return value;
    if (Array.isArray(value)) return this.#list(value);
    return this.members(value);
  }

  /** A value under a key of this secrecy. */
  under(secrecy: Secrecy, value: JsonValue): JsonValue {
    return secrecy ? hideWhole(value, secrecy) : this.value(value);
  }

  /** A member's secrecy: by its own key, or by the name that stands beside a `value`. */
  secrecyIn(object: Readonly<JsonObject>, key: string): Secrecy {
    return this.secrecyOf(key) || (holdsValue(key) && this.namedIn(object));
  }

  /** The secrecy of what a member such as `name` or `key` names. */
  namedIn(object: Readonly<JsonObject>): Secrecy {
    for (const key in object) {
      const secrecy = holdsName(key) && this.mayNameSecret(firstOf(object[key]));
      if (secrecy) return secrecy;
    }
    return false;
  }

  members<Data extends JsonObject>(object: Data): Data {
    let copy: JsonObject | undefined;
    for (const key in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
      if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
      const item = object[key] as JsonValue;
      const shown = this.under(this.secrecyIn(object, key), item);
      if (shown === item) continue;
      copy ??= { ...object };
      // The copy has the key already, so even `__proto__` is a plain assignment.
      copy[key] = shown;
    }
    return (copy as Data) ?? object;
  }

  #list(list: JsonValue[]): JsonValue[] {
    let copy: JsonValue[] | undefined;
    for (let index = 0; index < list.length; index++) {
      const item = list[index] as JsonValue;
      const shown = this.under(this.#givenBy(list[index - 1], item, index), item);
      if (shown === item) continue;
      copy ??= [...list];
      copy[index] = shown;
    }
    return copy ?? list;
  }

  /** Names and values may take turns, as in Node's `rawHeaders`, a command line or a console's arguments. */
  #givenBy(previous: JsonValue | undefined, item: JsonValue, index: number): Secrecy {
    if (typeof previous !== "string") return false;
    const before = withoutColours(previous);
    if (typeof item === "string" && PERMISSION.test(item) && PERMISSION.test(before)) return false;
    const asName = (index % 2 === 1 || before.startsWith("--")) && this.namesSecret(before);
    if (asName || !/[=:] ?$/.test(before.slice(-2))) return asName;
    return this.openPlaces(before).find(({ isAtEnd }) => isAtEnd)?.secrecy ?? false;
  }

  /** As `namesSecret`, but a name that is hidden already, as a query's long `key` is, may be any. */
  mayNameSecret(name: JsonValue | undefined): Secrecy {
    return name === REDACTED ? "common" : this.namesSecret(name);
  }

  /** The secrecy of a value that may be a name. Unlike keys, these are too many to remember. */
  namesSecret(name: JsonValue | undefined): Secrecy {
    return (
      typeof name === "string" && this.#search.mayBeKey(name) && this.#secretKeys.secrecyOf(name)
    );
  }
}

/** Two hiders, one after the other, so that neither's exemptions hold for the other. */
export function inTurn(first: Hider, second: Hider): Hider {
  const both: Hider = {
    keys: [...first.keys, ...second.keys],
    patterns: [...first.patterns, ...second.patterns],
    text: (text) => second.text(first.text(text)),
    value: (value) => second.value(first.value(value)),
    members: (object) => second.members(first.members(object)),
  };
  hiders().set(both.keys, both);
  return both;
}

/** What hid this record's secrets, for whoever adds to it afterwards. */
export function redactorOf({ redactedKeys, redactedPatterns }: LogRecord): Hider | undefined {
  if (!redactedKeys) return undefined;
  // Unknown if an older version or a wrapper of the user's has made the list.
  return hiders().get(redactedKeys) ?? new Redactor(redactedKeys, redactedPatterns);
}
