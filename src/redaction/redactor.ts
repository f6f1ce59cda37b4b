import type { JsonObject, JsonValue, LogRecord } from "../contract.js";
import { hideUrlPasswords, REDACTED, URL_PASSWORD } from "../value/credentials.js";
import { memoize } from "../value/memo.js";
import { hideKeyedValues } from "./keyed-text.js";
import { keyHint, keyMatcher, keyPattern, nameHint } from "./secret-keys.js";

/** What V8 quotes from the middle of broken JSON. It may be a secret whose key is cut off. */
const JSON_EXCERPT = /\.\.\.".{1,32}"(?=(?:\.\.\.)? is not valid JSON)/gs;

/** By the very list that a record has as `redactedKeys`. */
const redactors = /* @__PURE__ */ new WeakMap<readonly string[], Redactor>();

type Pattern = NonNullable<LogRecord["redactedPatterns"]>[number];

/** Hides the secrets in plain data. What holds none is returned itself, and nothing is changed. */
export class Redactor {
  /** In lower case. */
  readonly keys: readonly string[];
  readonly patterns: readonly Pattern[];
  readonly isSecret: (key: string) => boolean;
  readonly hidesMessages: boolean;
  readonly #patterns: readonly RegExp[];
  readonly #keysInText: RegExp;
  readonly #hint: RegExp;
  readonly #openKey: RegExp;
  readonly #inName: RegExp;
  readonly #matches: (key: string) => boolean;

  constructor(keys: readonly string[], patterns: readonly Pattern[] = []) {
    this.keys = keys;
    this.patterns = patterns.map(({ source, flags }) => ({ source, flags }));
    this.#patterns = patterns.map(
      ({ source, flags }) => new RegExp(source, `${flags.replace(/[gy]/g, "")}g`),
    );
    redactors.set(keys, this);
    this.#keysInText = new RegExp(keyPattern(keys), "gi");
    this.#hint = new RegExp(`${keyHint(keys)}|${URL_PASSWORD.source}|is not valid JSON`, "is");
    this.#openKey = new RegExp(`${keyPattern(keys)}["']?(?:\\w{1,16} )?(?:%[sdifjoO]|$)`, "gi");
    this.#inName = new RegExp(nameHint(keys), "is");
    this.#matches = keyMatcher(keys);
    this.isSecret = memoize(this.#matches);
    this.hidesMessages = this.#matches("message") || this.#matches("msg");
  }

  /** False only if the text holds no secret. Most text ends here. */
  mayHoldSecret(text: string): boolean {
    return this.#patterns.length > 0 || this.#hint.test(text);
  }

  /** The places in a text that are left open for a secret: `""` for its end, or a `%s` or its like. */
  openPlaces(text: string): string[] {
    if (!this.#hint.test(text)) return [];
    return [...text.matchAll(this.#openKey)].map(([match]) => /%\w$/.exec(match)?.[0] ?? "");
  }

  text(text: string): string {
    let hidden = this.#hint.test(text)
      ? hideKeyedValues(
          hideUrlPasswords(text.replace(JSON_EXCERPT, `..."${REDACTED}"`)),
          this.#keysInText,
        )
      : text;
    for (const pattern of this.#patterns) {
      hidden = hidden.replace(pattern, (match) => match && REDACTED);
    }
    // A pattern may have split a character.
    return hidden === text ? text : (hidden.toWellFormed?.() ?? hidden);
  }

  value(value: JsonValue): JsonValue {
    if (typeof value === "string") return this.text(value);
    if (typeof value === "number" && this.patterns.length) {
      const digits = `${value}`;
      return this.text(digits) === digits ? value : REDACTED;
    }
    if (typeof value !== "object" || !value) return value;
    if (Array.isArray(value)) return this.#list(value);
    return this.members(value, this.namesSecret(value.name ?? value.key) ? "value" : undefined);
  }

  /** `alsoKey` is hidden although it is no secret key. */
  members<Data extends JsonObject>(object: Data, alsoKey?: string): Data {
    let copy: JsonObject | undefined;
    for (const key in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
      if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
      const item = object[key] as JsonValue;
      const shown = key === alsoKey || this.isSecret(key) ? REDACTED : this.value(item);
      if (shown === item) continue;
      copy ??= { ...object };
      // The copy has the key already, so even `__proto__` is a plain assignment.
      copy[key] = shown;
    }
    return (copy as Data) ?? object;
  }

  /** Names and values may take turns, as in Node's `rawHeaders`, a pair or a console's arguments. */
  #list(list: JsonValue[]): JsonValue[] {
    let copy: JsonValue[] | undefined;
    for (let index = 0; index < list.length; index++) {
      const item = list[index] as JsonValue;
      const before = index && list[index - 1];
      const isNamed = (index % 2 === 1 && this.namesSecret(before)) || this.endsOpen(before);
      const shown = isNamed ? REDACTED : this.value(item);
      if (shown === item) continue;
      copy ??= [...list];
      copy[index] = shown;
    }
    return copy ?? list;
  }

  /** The text ends in a secret key that waits for its value. */
  endsOpen(text: JsonValue | undefined): boolean {
    return (
      typeof text === "string" &&
      /[=:] ?$/.test(text.slice(-2)) &&
      this.openPlaces(text).includes("")
    );
  }

  /** Unlike keys, such texts are without number, so they are not remembered. */
  namesSecret(name: JsonValue | undefined): boolean {
    return typeof name === "string" && this.#inName.test(name) && this.#matches(name);
  }
}

/** What hid this record's secrets, for whoever adds to it afterwards. */
export function redactorOf({ redactedKeys, redactedPatterns }: LogRecord): Redactor | undefined {
  return (
    redactedKeys && (redactors.get(redactedKeys) ?? new Redactor(redactedKeys, redactedPatterns))
  );
}
