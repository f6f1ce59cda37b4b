import type { JsonValue } from "../contract.js";
import type { CallScreen } from "../record/shortcut.js";
import { interleave } from "../record/template.js";
import { holdsName } from "../value/credentials.js";
import type { Redactor } from "./redactor.js";
import type { SecretsOf } from "./template-secrets.js";

/** What the fast path asks of a redactor. Patterns and hidden messages need the whole record. */
export function screenOf(redactor: Redactor, secretsOf: SecretsOf): CallScreen | undefined {
  if (redactor.patterns.length || redactor.hidesMessages) return undefined;
  return {
    isSecret: (key) => !!redactor.secrecyOf(key),
    mayHoldSecret: (text) => redactor.mayHoldSecret(text),
    namesSecret: (text) => !!redactor.mayNameSecret(text),
    hidesAny: (fields) => redactor.members(fields) !== fields || !!redactor.namedIn(fields),
    mayFillSecret(template, values) {
      const { text, keys } = template;
      const { isHarmless, keepsValuesApart } = secretsOf(text, keys.length);
      if (!isHarmless) return true;
      for (let index = 0; index < keys.length; index++) {
        const value = values[index];
        if (typeof value !== "string") continue;
        if (redactor.mayHoldSecret(value)) return true;
        if (holdsName(keys[index] ?? "") && redactor.mayNameSecret(value)) return true;
      }
      return (
        !keepsValuesApart && redactor.mayHoldSecret(interleave(template, values as JsonValue[]))
      );
    },
  };
}
