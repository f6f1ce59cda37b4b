import type { JsonValue } from "../contract.js";
import { parseTemplate, type Template } from "../record/template.js";
import { REDACTED } from "../value/credentials.js";
import { show } from "../value/show.js";
import { hideWhole, type Redactor } from "./redactor.js";
import type { Secrecy } from "./secret-keys.js";
import { SENTENCE_LENGTH } from "./sentences.js";
import type { OpenPlace } from "./text-search.js";

/** An anchor with its key and bracket, which must outlast the hiding of the text before it. */
const ANCHOR = /((?:(?: \[)?[\w.-]{1,64} ?= ?['"]?)?\\{0,2}(?:\{\}|<>))/;
const IN_URL_BEFORE_PASSWORD = /:\/\/[^\s/:]*:$/;

/** What stands between a name and its value when both are arguments. */
const BETWEEN_NAME_AND_VALUE = /^["']? ?[:=] ?["']?$|\bvalue ?[:=] ?["']?$/;

// As in `Paid [id={}, by="{}"]`, where each value ends a word that starts with its key.
const BEFORE_OWN_WORD = /(?:^|\s)[[(]?[\w.-]+=["']?$/;
const AFTER_OWN_WORD = /^["']?(?:, |[\])]?$)/;

/** Is hidden wherever the text before it makes a long value a credential, as `Bearer ` does. */
const LONG_VALUE = "a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1";

export type HideValue = (value: JsonValue) => JsonValue;

/** An anchor takes a key's whole value, unless only punctuation joins it to the next: `{} / {}`. */
const JOINED_ANCHOR = /\{\}(?=[^A-Za-z]*$)/g;

const NO_ANCHORS: ReadonlyMap<number, HideValue> = /* @__PURE__ */ new Map();

/** What a template gives away by itself. It is worked out once for each. */
export interface TemplateSecrets {
  /** With any secret in it hidden. Kept as text, since a parsed template would outlive its cache. */
  readonly text: string;
  /** For each anchor that stands where a secret may, how its value is hidden. */
  readonly anchors: ReadonlyMap<number, HideValue>;
  /** The indexes of those that may name the next one's value, as in `"{}: {}"`. */
  readonly naming: readonly number[];
  /** None of the above applies. */
  readonly isHarmless: boolean;
  /** Nor can a secret reach across the edge of an anchor, so each value can be searched alone. */
  readonly keepsValuesApart: boolean;
}

/** A sentence has `undefined` as a text. */
export const hidingWhole =
  (secrecy: Secrecy): HideValue =>
  (value) =>
    value === "undefined" && secrecy === "common" ? value : hideWhole(value, secrecy);

/** What is left of `rest` where it follows `text`, or `undefined` if a secret spans the two. */
function shownAfter(text: string, rest: string, redactor: Redactor): string | undefined {
  const before = redactor.text(text);
  const hidden = redactor.text(text + rest);
  const isApart = hidden.startsWith(before) && (hidden !== before || !rest);
  return isApart ? hidden.slice(before.length) : undefined;
}

/** Hides of a value what would be hidden if it followed this text. */
function hidingAfter(text: string, redactor: Redactor): HideValue {
  return (value) => {
    if (typeof value === "object" && value) return REDACTED;
    const shown = shownAfter(text, show(value), redactor) ?? REDACTED;
    return shown === show(value) ? value : shown;
  };
}

/** For a value that may fill any of these places, and perhaps has a secret key of its own. */
export function hidingAt(
  places: readonly OpenPlace[],
  redactor: Redactor,
  ofKey: Secrecy = false,
): HideValue | undefined {
  const strict = [ofKey, ...places.map(({ secrecy, mayBeReason }) => !mayBeReason && secrecy)];
  if (strict.includes("named")) return hidingWhole("named");
  if (strict.includes("common")) return hidingWhole("common");
  return places[0] && hidingAfter(places[0].before, redactor);
}

function findSecretAnchors({ literals, keys }: Template, redactor: Redactor) {
  const anchors = new Map<number, HideValue>();
  let sentence = "";
  keys.forEach((key, index) => {
    sentence = `${sentence}${index ? "{}" : ""}${literals[index]}`.slice(-SENTENCE_LENGTH);
    const isInUrl = IN_URL_BEFORE_PASSWORD.test(sentence) && literals[index + 1]?.startsWith("@");
    const places = redactor.openPlaces(sentence).filter(({ isAtEnd }) => isAtEnd);
    const asText = sentence.replace(JOINED_ANCHOR, "x");
    const hide = hidingAt(places, redactor, isInUrl ? "named" : !!key && redactor.secrecyOf(key));
    if (hide) anchors.set(index, hide);
    else if (!redactor.text(asText + LONG_VALUE).endsWith(LONG_VALUE))
      anchors.set(index, hidingAfter(asText, redactor));
  });
  return anchors;
}

/** The template with its secrets hidden, and its anchors kept. */
function hideBetweenAnchors(text: string, redactor: Redactor): string {
  let sentence = "";
  const pieces = text.split(ANCHOR).map((piece, index) => {
    const shown =
      index % 2 ? piece : (shownAfter(sentence, piece, redactor) ?? redactor.text(piece));
    sentence = (sentence + shown.replace("<>", "{}")).slice(-SENTENCE_LENGTH);
    return shown;
  });
  return pieces.join("");
}

export function findTemplateSecrets(text: string, redactor: Redactor): TemplateSecrets {
  const template = parseTemplate(text);
  const { literals, keys } = template;
  const anchors = findSecretAnchors(template, redactor);
  const hidden = hideBetweenAnchors(text, redactor);
  const naming = [...keys.keys()].filter((index) =>
    BETWEEN_NAME_AND_VALUE.test(literals[index + 1] ?? ""),
  );
  return {
    // Thousands of these are kept, so the usual one has no text or map of its own.
    text: hidden === text ? text : hidden,
    anchors: anchors.size ? anchors : NO_ANCHORS,
    naming,
    isHarmless: hidden === text && !anchors.size && !naming.length,
    keepsValuesApart:
      literals.slice(0, -1).every((literal) => BEFORE_OWN_WORD.test(literal)) &&
      literals.slice(1).every((literal) => AFTER_OWN_WORD.test(literal)) &&
      !redactor.mayHoldSecret(literals.join("")),
  };
}
