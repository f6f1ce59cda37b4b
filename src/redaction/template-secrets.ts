import { parseTemplate, type Template } from "../record/template.js";
import type { Redactor } from "./redactor.js";

/** An anchor with its key, which must outlast the hiding of the text before it. */
const ANCHOR = /((?:[\w.-]{1,64} ?= ?['"]?)?\\{0,2}(?:\{\}|<>))/;
const IN_URL_BEFORE_PASSWORD = /:\/\/[^\s/:]*:$/;

/** What stands between a name and its value when both are arguments. */
const BETWEEN_NAME_AND_VALUE = /^["']? ?[:=] ?["']?$|\bvalue ?[:=] ?["']?$/;

/** What a template gives away by itself. It is worked out once for each. */
export interface TemplateSecrets {
  /** With any secret in its own text hidden. */
  readonly template: Template;
  /** The indexes of the anchors that stand where a secret does. */
  readonly anchors: readonly number[];
  /** The indexes of those that may name the next one's value, as in `"{}: {}"`. */
  readonly naming: readonly number[];
  /** None of the above applies. */
  readonly isHarmless: boolean;
}

export function findTemplateSecrets(text: string, redactor: Redactor): TemplateSecrets {
  const original = parseTemplate(text);
  const { literals, keys } = original;
  const anchors: number[] = [];
  let before = "";
  keys.forEach((key, index) => {
    // An earlier anchor counts as a word, as in `://{}:{}@`.
    before = `${before}${index ? "x" : ""}${literals[index]}`.slice(-256);
    const isInUrl = IN_URL_BEFORE_PASSWORD.test(before) && literals[index + 1]?.startsWith("@");
    const followsKey = redactor.openPlaces(literals[index]?.slice(-256) as string).includes("");
    if (isInUrl || followsKey || (key && redactor.isSecret(key))) anchors.push(index);
  });
  const pieces = text
    .split(ANCHOR)
    .map((piece, index) => (index % 2 ? piece : redactor.text(piece)));
  const hidden = pieces.join("");
  const naming = [...keys.keys()].filter((index) =>
    BETWEEN_NAME_AND_VALUE.test(literals[index + 1] ?? ""),
  );
  return {
    template: hidden === text ? original : parseTemplate(hidden),
    anchors,
    naming,
    isHarmless: hidden === text && !anchors.length && !naming.length,
  };
}
