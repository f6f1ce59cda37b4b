// Why a request was refused, in a few words for its access record.
import { createRecord } from "../record/create-record.js";
import { withEveryRedaction } from "../reports/report-rules.js";
import { REDACTED } from "../value/credentials.js";
import { peek } from "../value/kinds.js";
import { decode, pathOf } from "./request-path.js";

const MAX_LENGTH = 200;
/** A segment this short would be found inside other words too, so it counts only as a whole one. */
const SHORT_WORD = /^\w{1,3}$/;
const HALF_A_CHARACTER = /[\ud800-\udbff]$/;

/** What V8 and Bun say of bad JSON. Nest passes these words on in an error of its own. */
const QUOTES_JSON = /is not valid JSON|JSON Parse error/;

interface Address {
  url: string;
  /** The path as the access record has it. */
  shown: string;
  /** The values of the route's secret parameters. */
  secrets?: readonly string[];
}

/** A message may quote what the path leaves out, as Nest's for a missing route quotes the query. */
function hideAsInPath(message: string, { url, shown, secrets = [] }: Address): string {
  const path = pathOf(url);
  const [query = ""] = /\?.+/s.exec(url) ?? [];
  let text = query ? message.replaceAll(query, "").replaceAll(decode(query), "") : message;
  if (path !== "/") text = text.split(path).join(shown);

  const visible = new Set(shown.split("/"));
  const segments = path.split("/").filter((segment) => !visible.has(segment));
  const hidden = new Set([...segments, ...segments.map(decode), ...secrets].filter(Boolean));
  // No pattern is made of these: the client chooses them, and one that is too large would throw.
  for (const each of hidden) if (!SHORT_WORD.test(each)) text = text.replaceAll(each, REDACTED);
  return text.replace(/\w+/g, (word) => (hidden.has(word) ? REDACTED : word));
}

/** The message of what was thrown, if it has one. */
export function reasonOf(thrown: unknown, address: Address): string | undefined {
  const message = typeof thrown === "string" ? thrown : peek(thrown, "message");
  if (typeof message !== "string" || !message) return undefined;
  if (peek(thrown, "name") === "SyntaxError" || QUOTES_JSON.test(message)) return "SyntaxError";
  const text = hideAsInPath(message, address);
  if (text.length <= MAX_LENGTH) return text;
  // Redacted first, since half a secret may no longer look like one.
  const redacted = withEveryRedaction(createRecord("info", "", text, [])).message;
  return redacted.slice(0, MAX_LENGTH).replace(HALF_A_CHARACTER, "");
}
