// Tells a thrower's own words from what it quotes of a request.
import { isErrorCode } from "../redaction/error-codes.js";
import { REDACTED } from "../value/credentials.js";

/** A field's path, as in `items[0].name`, or a label of up to three words. */
const NAME = String.raw`[\w$[][\w$.[\]-]*(?: [A-Za-z]+){0,2}`;
const LETTER = String.raw`[A-Za-z\u00c0-\u024f]`;

/** These have a quotation mark or a bracket, but quote nothing. */
const NO_QUOTATION = [
  `(?:^|(?<=\\bproperty ))(?<mark>["'\`])${NAME}\\k<mark>`,
  `(?<=${LETTER})['’](?=${LETTER})`,
  String.raw`(?<=\w)\[\d{1,3}\]`,
  String.raw`\[Redacted\]`,
  "<[ =]",
].join("|");
/** Valibot quotes a number with no marks, after `but received`. */
const QUOTATION = "[\"'`‘’‚“”„«»‹「『([{<（【\\r\\n\\u2028\\u2029]|(?<=but received ).";
const MARKS = new RegExp(`${NO_QUOTATION}|(?<quotation>${QUOTATION})`, "g");

/** The name of a field that is missing, which the client cannot have sent. */
const MISSING_FIELD = /^"?([\w$.[\]-]+)"? is (?:a )?required|\brequired property '([\w$.-]+)'/;

/** A slash parts words too, and so does a script that is written without spaces. */
const WORD = /[^\s/\u0e00-\u109f\u1780-\u17ff\u3000-\u9fff\uff00-\uffef]+/g;
const IN_PUNCTUATION = /^(["'`]?)(.*?)(["'`.,;:!?)…]*)$/s;
/** A path with dots, as in `shipping.address.street`. */
const FIELD_PATH = /^[A-Za-z_]+(?:\.[A-Za-z_]+|\[\d{1,3}\])+$/;
/** A whole message such as `EMAIL_ALREADY_TAKEN` is a code, whatever its words. */
const LONE_CODE = /^(?:[A-Z]{1,15}(?:_[A-Z]{1,15})+|[a-z]{1,15}(?:[_-][a-z]{1,15})+)$/;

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
  const missing = MISSING_FIELD.exec(text)?.slice(1);
  const hide = (_: string, start: string, word: string, end: string) =>
    start + (looksMachineMade(word) && !missing?.includes(word) ? REDACTED : word) + end;
  return text
    .split(REDACTED)
    .map((piece) => piece.replace(WORD, (word) => word.replace(IN_PUNCTUATION, hide)))
    .join(REDACTED);
}

/** What is safe to show of a short message, or `undefined` if that is no word. */
export function ownWordsOf(message: string): string | undefined {
  if (LONE_CODE.test(message)) return message;
  const shown = hideMachineMade(upToQuotation(message));
  return /[^\s!-/:-@…]/.test(shown.replaceAll(REDACTED, "")) ? shown : undefined;
}
