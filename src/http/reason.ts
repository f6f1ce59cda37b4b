// Why a request was refused, in a few words for its access record. That record is written at `info`,
// past every rule for errors, so the reason has to be safe by itself.
import { createRecord } from "../record/create-record.js";
import { withEveryRedaction } from "../reports/report-rules.js";
import { isError, peek } from "../value/kinds.js";
import { hasLogValue } from "../value/log-value.js";
import { Snapshot } from "../value/snapshot.js";
import { ownWordsOf } from "./own-words.js";
import { type Address, withoutAddress } from "./quoted-address.js";

const MAX_LENGTH = 200;
/** How much of a message is read. A secret that starts within the reason must be seen whole. */
const READ_LENGTH = 2 * MAX_LENGTH;

/** What V8 and Bun say of bad JSON. Nest passes these words on in an error of its own. */
const QUOTES_JSON = /is not valid JSON|JSON Parse error/;

/** Cuts at the end of a word, since half a secret may no longer look like one. */
function shortened(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length - 1).replace(/[!-~]*[\ud800-\udbff]?$/, "")}…`;
}

function safeWordsOf(given: unknown, address: Address): string | undefined {
  if (typeof given !== "string") return undefined;
  const text = shortened(withoutAddress(given, address, READ_LENGTH), READ_LENGTH);
  // Redaction comes first, as a word that is hidden here may be the key of a secret.
  const words = ownWordsOf(withEveryRedaction(createRecord("info", "", text, [])).message);
  return words && shortened(words, MAX_LENGTH);
}

const dataOf = (thrown: object) => new Snapshot().error(thrown);

/** The thrower's own words, or else the error's code or class. */
export function reasonOf(thrown: unknown, address: Address): string | undefined {
  const shown = hasLogValue(thrown) ? dataOf(thrown) : thrown;
  const message = typeof shown === "string" ? shown : peek(shown, "message");
  const quotesJson = typeof message === "string" && QUOTES_JSON.test(message);
  if (quotesJson || peek(thrown, "name") === "SyntaxError") return "SyntaxError";
  return (
    safeWordsOf(message, address) ??
    safeWordsOf(peek(shown, "code"), address) ??
    (isError(thrown) ? dataOf(thrown).type : undefined)
  );
}
