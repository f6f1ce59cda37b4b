// What a template gives away by itself. Only the anchors that a call fills are looked at one by one:
// the others are text, and a request's body may hold thousands of them.
import type { JsonValue } from "../contract.js";
import { parseTemplate, spell, type Template } from "../record/template.js";
import { withoutColours } from "../value/colours.js";
import { REDACTED } from "../value/credentials.js";
import { memoize } from "../value/memo.js";
import { show } from "../value/show.js";
import { hideWhole, type Redactor } from "./redactor.js";
import type { Secrecy } from "./secret-keys.js";
import { SENTENCE_LENGTH } from "./sentences.js";
import type { OpenPlace } from "./text-search.js";

/** An anchor's key with its bracket, which must outlast the hiding of the text before it. */
const KEY_AT_END = /$(?<=((?: \[)?[\w.-]{1,64} ?= ?['"]?))/;
const IN_URL_BEFORE_PASSWORD = /:\/\/[^\s/:]*:$/;
const IN_URL_AFTER_USER = /^(?::[^\s/@]*)?@/;

/** What stands between a name and its value when both are arguments. */
const BETWEEN_NAME_AND_VALUE = /^["']? ?[:=] ?["']?$|\bvalue ?[:=] ?["']?$/;

// What stands around a value that ends a word which starts with its key, as in `[id={}, by="{}"]`.
const BEFORE_OWN_WORD = /(?:^|\s)[[(]?[\w.-]+=["']?$/;
const AFTER_OWN_WORD = /^["']?(?:, |[\])]?$)/;

/** A value that is hidden wherever the text before it makes a long one a credential, as `Bearer ` does. */
const LONG_VALUE = "a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1";

export type HideValue = (value: JsonValue) => JsonValue;

/** An anchor that only punctuation joins to the next, as in `{} / {}`. Any other takes a key's whole value. */
const JOINED_ANCHOR = /\{\}(?=[^A-Za-z]*$)/g;

const NO_ANCHORS: ReadonlyMap<number, HideValue> = /* @__PURE__ */ new Map();

/** What a template gives away when a call fills some of its anchors. */
export interface TemplateSecrets {
  /** How many anchors are filled, from the first. */
  readonly filled: number;
  /** The template with any secret in it hidden. A parsed one would outlive its cache. */
  readonly text: string;
  /** How a value is hidden, by the index of each anchor that stands where a secret may. */
  readonly anchors: ReadonlyMap<number, HideValue>;
  /** The indexes of those that may name the next one's value, as in `"{}: {}"`. */
  readonly naming: readonly number[];
  /** None of the above applies. */
  readonly isHarmless: boolean;
  /** Nor can a secret reach across the edge of an anchor, so each value can be searched alone. */
  readonly keepsValuesApart: boolean;
}

/** Gives the secrets of a template of which so many anchors are filled. */
export type SecretsOf = (template: string, filled: number) => TemplateSecrets;

/** Hides a whole value, but not the text that stands for `undefined` in a sentence. */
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

/** Hides of a value what would be hidden if it stood between these texts. */
function hidingBetween(before: string, after: string, redactor: Redactor): HideValue {
  return (value) => {
    if (typeof value === "object" && value) return REDACTED;
    const given = show(value) + after;
    const shown = shownAfter(before, given, redactor);
    if (shown === given) return value;
    return shown?.endsWith(after) ? shown.slice(0, shown.length - after.length) : REDACTED;
  };
}

/** How to hide a value that may fill any of these places, and perhaps has a secret key of its own. */
export function hidingAt(
  places: readonly OpenPlace[],
  redactor: Redactor,
  ofKey: Secrecy = false,
): HideValue | undefined {
  const strict = [ofKey, ...places.map(({ secrecy, mayBeReason }) => !mayBeReason && secrecy)];
  if (strict.includes("named")) return hidingWhole("named");
  if (strict.includes("common")) return hidingWhole("common");
  return places[0] && hidingBetween(places[0].before, "", redactor);
}

function findSecretAnchors(pieces: readonly string[], keys: Template["keys"], redactor: Redactor) {
  const anchors = new Map<number, HideValue>();
  let sentence = "";
  keys.forEach((key, index) => {
    sentence = `${sentence}${index ? "{}" : ""}${pieces[index]}`.slice(-SENTENCE_LENGTH);
    const isPassword = IN_URL_BEFORE_PASSWORD.test(sentence) && pieces[index + 1]?.startsWith("@");
    const isUser =
      sentence.endsWith("://") &&
      IN_URL_AFTER_USER.test(pieces.slice(index + 1, index + 3).join(""));
    const places = redactor.openPlaces(sentence).filter(({ isAtEnd }) => isAtEnd);
    const ofKey = isPassword ? "named" : !!key && redactor.secrecyOf(key);
    const hide = hidingAt(places, redactor, ofKey);
    const [before, after] = [sentence.replace(JOINED_ANCHOR, "x"), isUser ? "@" : ""];
    if (hide) anchors.set(index, hide);
    else if (!redactor.text(before + LONG_VALUE + after).endsWith(LONG_VALUE + after))
      anchors.set(index, hidingBetween(before, after, redactor));
  });
  return anchors;
}

/** The pieces around the anchors, each with its secrets hidden. */
function hidePieces(pieces: readonly string[], redactor: Redactor): string[] {
  let sentence = "";
  return pieces.map((piece, index) => {
    const key = (index < pieces.length - 1 && KEY_AT_END.exec(piece)?.[1]) || "";
    const text = piece.slice(0, piece.length - key.length);
    const shown = (shownAfter(sentence, text, redactor) ?? redactor.text(text)) + key;
    sentence = `${sentence}${shown}{}`.slice(-SENTENCE_LENGTH);
    return shown;
  });
}

function findTemplateSecrets(text: string, filled: number, redactor: Redactor): TemplateSecrets {
  const template = parseTemplate(text);
  const { literals, anchor } = template;
  const keys = template.keys.slice(0, filled);
  const rest = literals.slice(keys.length).join(anchor);
  const pieces = [...literals.slice(0, keys.length), rest].map(withoutColours);
  const anchors = findSecretAnchors(pieces, keys, redactor);
  const hidden = hidePieces(pieces, redactor);
  const holdsSecret = hidden.some((piece, index) => piece !== pieces[index]);
  const naming = [...keys.keys()].filter((index) =>
    BETWEEN_NAME_AND_VALUE.test(pieces[index + 1] ?? ""),
  );
  return {
    filled,
    // Thousands of these are kept, so the usual one has no text or map of its own.
    text: holdsSecret ? spell(hidden, anchor) : text,
    anchors: anchors.size ? anchors : NO_ANCHORS,
    naming,
    isHarmless: !holdsSecret && !anchors.size && !naming.length,
    keepsValuesApart:
      pieces.slice(0, -1).every((piece) => BEFORE_OWN_WORD.test(piece)) &&
      pieces.slice(1).every((piece) => AFTER_OWN_WORD.test(piece)) &&
      !redactor.mayHoldSecret(pieces.join("")),
  };
}

/** Works out a template's secrets once, for as long as its calls fill as many anchors. */
export function rememberingSecrets(redactor: Redactor): SecretsOf {
  const entryOf = memoize((text) => ({ text, secrets: undefined as TemplateSecrets | undefined }));
  return (template, filled) => {
    const entry = entryOf(template);
    if (entry.secrets?.filled !== filled)
      entry.secrets = findTemplateSecrets(entry.text, filled, redactor);
    return entry.secrets;
  };
}
