import type { JsonValue } from "../contract.js";
import type { CallScreen } from "../record/shortcut.js";
import { interleave, parseTemplate, type Template } from "../record/template.js";
import { memoize } from "../value/memo.js";
import type { Redactor } from "./redactor.js";
import { findTemplateSecrets } from "./template-secrets.js";

// As in `Paid [id={}, by="{}"]`, where each value ends a word that starts with its key.
const BEFORE_OWN_WORD = /(?:^|\s)[[(]?[\w.-]+=["']?$/;
const AFTER_OWN_WORD = /^["']?(?:, |[\])]?$)/;

/** Then no secret can reach across the edge of an anchor, and each value can be searched alone. */
const keepsValuesApart = ({ literals }: Template) =>
  literals.slice(0, -1).every((literal) => BEFORE_OWN_WORD.test(literal)) &&
  literals.slice(1).every((literal) => AFTER_OWN_WORD.test(literal));

/** What the fast path asks of a redactor. Patterns and hidden messages need the whole record. */
export function screenOf(redactor: Redactor): CallScreen | undefined {
  if (redactor.patterns.length || redactor.hidesMessages) return undefined;

  const whereToSearch = memoize((text) => {
    if (!findTemplateSecrets(text, redactor).isHarmless) return "record";
    const template = parseTemplate(text);
    const isQuiet = !redactor.mayHoldSecret(template.literals.join(""));
    return isQuiet && keepsValuesApart(template) ? "values" : "message";
  });

  return {
    isSecret: redactor.isSecret,
    mayHoldSecret: (text) => redactor.mayHoldSecret(text),
    namesSecret: (text) => redactor.namesSecret(text),
    hidesAny: (fields) => redactor.members(fields) !== fields,
    mayFillSecret(template, values) {
      const where = whereToSearch(template.text);
      if (where === "record") return true;
      for (const value of values) {
        if (typeof value === "string" && redactor.mayHoldSecret(value)) return true;
      }
      return (
        where === "message" && redactor.mayHoldSecret(interleave(template, values as JsonValue[]))
      );
    },
  };
}
