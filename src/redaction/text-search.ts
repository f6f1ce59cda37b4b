// The one home of the question "could this text hold a secret?". Each rule says how it hides, and
// gives a hint that matches any text that it would change.
import { ESCAPE, withoutColours } from "../value/colours.js";
import { hideUrlPasswords, REDACTED, URL_PASSWORD } from "../value/credentials.js";
import { anyShape, PRIVATE_KEY, SHORTEST_SHAPE, shapeHider } from "./credential-shapes.js";
import { anyOf, nameHint, oneOf, upToValue, valueHint } from "./key-patterns.js";
import { endsFailure, hideInReasons, hideKeyedValues, type KeySearch } from "./keyed-text.js";
import {
  isOpenToken,
  isSecretVariable,
  type Secrecy,
  type SecretKeys,
  VARIABLE_ENDING,
} from "./secret-keys.js";
import { SENTENCE_LENGTH } from "./sentences.js";

interface TextRule {
  /** The source of a pattern, which is read in any letter case. Empty if another covers it. */
  readonly hint: string;
  hide(text: string): string;
}

/** A key that waits for its value: at the end of the text, or at a `%s` or its like. */
export interface OpenPlace {
  /** The text that leads up to it. */
  readonly before: string;
  readonly isAtEnd: boolean;
  readonly secrecy: Secrecy;
  readonly mayBeReason: boolean;
}

/** What V8 quotes from the middle of broken JSON. It may be a secret whose key is cut off. */
const JSON_EXCERPT = /\.\.\.".{1,32}"(?=(?:\.\.\.)? is not valid JSON)/gs;
const FLAG = /(?<![\w-])(?<flag>--)(?<name>[a-z][\w-]{0,64}) +/gi;
const WAITS_FOR_VALUE = `["']?(?:\\w{1,16} )?(?=%[sdifjoO]|$)`;

function keySearchesFor(keys: SecretKeys): KeySearch[] {
  const search = (key: string, flags: string, secrecyOf: KeySearch["secrecyOf"]): KeySearch => ({
    pattern: new RegExp(upToValue(key), flags),
    secrecyOf: (name) => !keys.isExempt(name) && secrecyOf(name),
  });
  const named = search(oneOf(keys.named), "gi", () => "named");
  if (!keys.common.length) return [named];
  return [
    named,
    search(oneOf(keys.common), "gi", (name) => !isOpenToken(name) && "common"),
    search(VARIABLE_ENDING, "g", (name) => isSecretVariable(name) && "common"),
  ];
}

export class TextSearch {
  /** The rules, in the order in which they apply. */
  readonly #rules: TextRule[];
  readonly #hint: RegExp;
  readonly #nameHint: RegExp;
  readonly #anyShape: RegExp | undefined;
  readonly #openKeys: KeySearch[];

  constructor(keys: SecretKeys, hidesShapes: boolean) {
    const searches = keySearchesFor(keys);
    const flags: KeySearch = { pattern: FLAG, secrecyOf: (name) => keys.secrecyOf(name) };
    const names = anyOf([...keys.named, ...keys.common]);
    const anyKey = keys.common.length ? `(?:${names}|${VARIABLE_ENDING})` : names;
    this.#rules = [
      { hint: "is not valid JSON", hide: (text) => text.replace(JSON_EXCERPT, `..."${REDACTED}"`) },
      { hint: URL_PASSWORD.source, hide: hideUrlPasswords },
      { hint: valueHint(anyKey), hide: (text) => searches.reduce(hideKeyedValues, text) },
      { hint: "--[a-z]", hide: (text) => hideKeyedValues(text, flags) },
    ];
    if (hidesShapes) {
      // First, as a key before it would hide its first line and leave the body.
      this.#rules.unshift({
        hint: "-----BEGIN",
        hide: (text) => text.replace(PRIVATE_KEY, REDACTED),
      });
      this.#rules.push({ hint: "", hide: shapeHider() });
      this.#anyShape = anyShape();
    }
    this.#rules.push({ hint: "", hide: (text) => searches.reduce(hideInReasons, text) });
    // Both hints also match a text in colours, which spares other texts a search for those.
    const hints = this.#rules.flatMap(({ hint }) => hint || []);
    this.#hint = new RegExp([...hints, ESCAPE].join("|"), "is");
    this.#nameHint = new RegExp(`${nameHint(anyKey)}|${ESCAPE}`, "is");
    this.#openKeys = [...searches, flags].map(({ pattern, secrecyOf }) => ({
      pattern: new RegExp(pattern.source + WAITS_FOR_VALUE, pattern.flags),
      secrecyOf,
    }));
  }

  /** False only if `hide` would leave the text alone. Most text ends here. */
  mayHoldSecret(text: string): boolean {
    if (!this.#hint.test(text)) return this.#hasShape(text);
    const seen = withoutColours(text);
    return seen === text || this.#hint.test(seen) || this.#hasShape(seen);
  }

  #hasShape(text: string): boolean {
    return text.length >= SHORTEST_SHAPE && !!this.#anyShape?.test(text);
  }

  /** False only if the text is no secret key. */
  mayBeKey(text: string): boolean {
    return this.#nameHint.test(text);
  }

  /** Hides the secrets of a text that has no colour codes. */
  hide(text: string): string {
    return this.mayHoldSecret(text)
      ? this.#rules.reduce((left, { hide }) => hide(left), text)
      : text;
  }

  openPlaces(given: string): OpenPlace[] {
    if (!this.#hint.test(given)) return [];
    const text = withoutColours(given);
    return this.#openKeys.flatMap(({ pattern, secrecyOf }) =>
      [...text.matchAll(pattern)].flatMap((key) => {
        const secrecy = secrecyOf(key.groups?.name ?? "");
        const end = key.index + key[0].length;
        const before = text.slice(Math.max(0, end - SENTENCE_LENGTH), end);
        return secrecy
          ? {
              before,
              isAtEnd: end === text.length,
              secrecy,
              mayBeReason: endsFailure(key, secrecy),
            }
          : [];
      }),
    );
  }
}
