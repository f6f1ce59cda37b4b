import type { JsonObject, JsonValue } from "../contract.js";
import type { CallScreen } from "../record/shortcut.js";
import { parseTemplate, type Template } from "../record/template.js";
import { memoize } from "../value/memo.js";
import type { Redactor } from "./redactor.js";
import { findTemplateSecrets } from "./template-secrets.js";

/** No key goes on through a comma, and what ends the text gives no key its value. */
const AFTER_SEALED_ANCHOR = /^["']?,|^[^=:.]*$/;

class RedactorScreen implements CallScreen {
  readonly #redactor: Redactor;
  readonly #isSealed = memoize((text) => {
    const { literals, keys } = parseTemplate(text);
    return (
      keys.every((key, index) => key && AFTER_SEALED_ANCHOR.test(literals[index + 1] as string)) &&
      this.passesText(literals.join("")) &&
      findTemplateSecrets(text, this.#redactor).isHarmless
    );
  });

  constructor(redactor: Redactor) {
    this.#redactor = redactor;
  }

  isSecret(key: string): boolean {
    return this.#redactor.isSecret(key);
  }

  isHarmless(value: JsonValue, place: string | number): boolean {
    const redactor = this.#redactor;
    const mayName =
      typeof place === "number" ? place % 2 === 0 : place === "name" || place === "key";
    if (mayName && redactor.namesSecret(value)) return false;
    if (typeof value === "string" && !redactor.mayMatch(value)) return true;
    return redactor.value(value) === value && !redactor.endsOpen(value);
  }

  passesText(text: string): boolean {
    return !this.#redactor.mayMatch(text);
  }

  passesTemplate({ text, literals, keys }: Template): boolean {
    return keys.length ? this.#isSealed(text) : this.passesText(literals[0] as string);
  }

  passesFields(fields: JsonObject): boolean {
    return this.#redactor.members(fields) === fields;
  }
}

/** None for patterns, which look at numbers too, or for keys that hide messages. */
export function screenOf(redactor: Redactor): CallScreen | undefined {
  return redactor.patterns.length || redactor.hidesMessages
    ? undefined
    : new RedactorScreen(redactor);
}
