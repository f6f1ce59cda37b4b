// Tells a thrower's own words from what it quotes of a request.
import { isErrorCode } from "../redaction/error-codes.js";
import { REDACTED } from "../value/credentials.js";

/** A field's path, as in `items[0].name`, or a label of up to three words that a validator speaks of. */
const NAME = String.raw`[\w$[][\w$.[\]-]*(?:(?: [A-Za-z]+){1,2}(?=. (?:is required|must )))?`;
const LETTER = String.raw`[A-Za-z\u00c0-\u024f]`;

/** These have a quotation mark or a bracket, but quote nothing. */
const NO_QUOTATION = [
  `(?:^|(?<=\\bproperty ))(?<mark>["'\`])${NAME}\\k<mark>`,
  `(?<=${LETTER})['’](?=${LETTER})`,
  String.raw`(?<=\w)\[\d{1,3}\]`,
  String.raw`\[Redacted\]`,
  "<[ =]",
].join("|");
/** Valibot and Superstruct quote a number with no marks, after `but received`. */
const QUOTATION = "[\"'`‘’‚“”„«»‹「『([{<（【\\r\\n\\u2028\\u2029]|(?<=but received:? ).";
const MARKS = new RegExp(`${NO_QUOTATION}|(?<quotation>${QUOTATION})`, "g");

/** Words that a programmer has joined, as in `EMAIL_TAKEN`, `auth/id-token-expired` or `shippingAddress`. */
const JOINED_WORDS =
  "[A-Z]{1,15}(?:_[A-Z]{1,15})+|[A-Z]?[a-z]{1,15}(?:(?:[_./-][A-Z]?|[A-Z])[a-z]{2,15})+";

/** Where a long word is the thrower's own: a code, a field that a rule is about, or a missing field. */
const OWN_NAMES = new RegExp(
  [
    `^(?:${JOINED_WORDS})(?=:|$)`,
    `(?<=^"?)(?:${JOINED_WORDS})(?="? (?:must|should) )`,
    String.raw`(?<=^"?)[\w$.[\]-]+(?="? is (?:a )?required)`,
    String.raw`(?<=\brequired property ')[\w$.-]+`,
  ].join("|"),
  "g",
);

/** A slash parts words too, and so does a script that is written without spaces. */
const WORD = /[^\s/\u0e00-\u109f\u1780-\u17ff\u3000-\u9fff\uff00-\uffef]+/g;
const IN_PUNCTUATION = /^(["'`]?)(.*?)(["'`.,;:!?)…]*)$/s;
/** A path with dots, as in `shipping.address.street`. */
const FIELD_PATH = /^[A-Za-z_]+(?:\.[A-Za-z_]+|\[\d{1,3}\])+$/;

/** The text up to its first quotation mark, bracket or line break, for which `…` stands. */
function upToQuotation(text: string): string {
  for (const { groups, index } of text.matchAll(MARKS))
    if (groups?.quotation) return `${text.slice(0, index)}…`;
  return text;
}

function looksMachineMade(word: string): boolean {
  if (FIELD_PATH.test(word)) return word.split(/[.[\]]/).some(looksMachineMade);
  return word.length >= (/\d/.test(word) ? 6 : 16) && !isErrorCode(word);
}

function hideMachineMade(text: string): string {
  const ownNames = text.match(OWN_NAMES)?.flatMap((name) => name.split("/"));
  const hide = (_: string, start: string, word: string, end: string) =>
    start + (looksMachineMade(word) && !ownNames?.includes(word) ? REDACTED : word) + end;
  return text
    .split(REDACTED)
    .map((piece) => piece.replace(WORD, (word) => word.replace(IN_PUNCTUATION, hide)))
    .join(REDACTED);
}

/** What is safe to show of a short message, or `undefined` if that is no word. */
export function ownWordsOf(message: string): string | undefined {
  const shown = hideMachineMade(upToQuotation(message));
  return /[^\s!-/:-@…]/.test(shown.replaceAll(REDACTED, "")) ? shown : undefined;
}
