import type { JsonObject, JsonValue, LogRecord } from "../contract.js";
import { hideUrlPasswords, REDACTED } from "../value/credentials.js";
import { memoize } from "../value/memo.js";
import { escapeRegExp, hideKeyedValues, keyPattern } from "./keyed-text.js";

/** By the very list that a record has as `redactedKeys`. */
const redactors = /* @__PURE__ */ new WeakMap<readonly string[], Redactor>();

type Pattern = NonNullable<LogRecord["redactedPatterns"]>[number];

/** Hides the secrets in plain data. What holds none is returned itself, and nothing is changed. */
export class Redactor {
  /** In lower case. */
  readonly keys: readonly string[];
  readonly patterns: readonly Pattern[];
  /** `db.password` and the renamed `password_` match `password`. */
  readonly isSecret: (key: string) => boolean;
  readonly #patterns: readonly RegExp[];
  readonly #keysInText: RegExp;
  readonly #hint: RegExp;

  constructor(keys: readonly string[], patterns: readonly Pattern[] = []) {
    this.keys = keys;
    this.patterns = patterns.map(({ source, flags }) => ({ source, flags }));
    this.#patterns = patterns.map(
      ({ source, flags }) => new RegExp(source, `${flags.replace(/[gy]/g, "")}g`),
    );
    redactors.set(keys, this);
    this.#keysInText = new RegExp(keyPattern(keys), "gi");
    this.#hint = new RegExp([...keys.map(escapeRegExp), "@"].join("|"), "i");
    this.isSecret = memoize((key) => {
      const lower = key.toLowerCase();
      let end = lower.length;
      while (lower[end - 1] === "_") end--;
      const bare = `.${lower.slice(0, end)}.`;
      return keys.some((secret) => lower === secret || bare.includes(`.${secret}.`));
    });
  }

  /** False only if no part of the text can be a secret or name one. Most text ends here. */
  mayMatch(text: string): boolean {
    return this.patterns.length > 0 || this.#hint.test(text);
  }

  text(text: string): string {
    let hidden = this.#hint.test(text)
      ? hideKeyedValues(hideUrlPasswords(text), this.#keysInText)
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
    for (const key of Object.keys(object)) {
      const item = object[key] as JsonValue;
      const shown = key === alsoKey || this.isSecret(key) ? REDACTED : this.value(item);
      if (shown === item) continue;
      copy ??= { ...object };
      // The copy has the key already, so even `__proto__` is a plain assignment.
      copy[key] = shown;
    }
    return (copy as Data) ?? object;
  }

  /** Names and values may take turns, as in Node's `rawHeaders` or in a pair. */
  #list(list: JsonValue[]): JsonValue[] {
    let copy: JsonValue[] | undefined;
    list.forEach((item, index) => {
      const isNamed = index % 2 === 1 && this.namesSecret(list[index - 1]);
      const shown = isNamed ? REDACTED : this.value(item);
      if (shown === item) return;
      copy ??= [...list];
      copy[index] = shown;
    });
    return copy ?? list;
  }

  namesSecret(name: JsonValue | undefined): boolean {
    return typeof name === "string" && this.#hint.test(name) && this.isSecret(name);
  }
}

/** What hid this record's secrets, for whoever adds to it afterwards. */
export function redactorOf({ redactedKeys, redactedPatterns }: LogRecord): Redactor | undefined {
  return (
    redactedKeys && (redactors.get(redactedKeys) ?? new Redactor(redactedKeys, redactedPatterns))
  );
}
