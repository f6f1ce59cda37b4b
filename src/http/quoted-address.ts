// A message may quote what the path leaves out, as Nest's for a missing route quotes the query.
import { REDACTED } from "../value/credentials.js";
import { decode, pathOf } from "./request-path.js";

/** A segment this short would be found inside other words too, so it counts only as a whole one. */
const SHORT_WORD = /^\w{1,3}$/;

/** A request's URL, and what may be shown of it. */
export interface Address {
  url: string;
  /** The path as the access record has it. */
  shown: string;
  /** The values of the route's secret parameters. */
  secrets?: readonly string[];
}

/** Each part of the address that must not be quoted, with what stands for it. The longest is first. */
function replacementsFor({ url, shown, secrets = [] }: Address): [string, string][] {
  const path = pathOf(url);
  const [query = ""] = /\?.+/s.exec(url) ?? [];
  const visible = new Set(shown.split("/"));
  const segments = path.split("/").filter((segment) => !visible.has(segment));
  const replacements = new Map<string, string>();
  for (const secret of [...segments, ...segments.map(decode), ...secrets])
    replacements.set(secret, REDACTED);
  if (path !== "/" && path !== shown) replacements.set(path, shown);
  replacements.set(query, "").set(decode(query), "").delete("");
  return [...replacements].sort(([a], [b]) => b.length - a.length);
}

function standsAt(part: string, text: string, index: number): boolean {
  if (!text.startsWith(part, index)) return false;
  const neighbours = text.charAt(index - 1) + text.charAt(index + part.length);
  return !(SHORT_WORD.test(part) && /\w/.test(neighbours));
}

/**
 * A text without the query and the path's secrets, as far as it takes to pass `length` characters.
 * The client chooses those parts, so this makes no pattern of them and never rereads what it has put in.
 */
export function withoutAddress(text: string, address: Address, length: number): string {
  const replacements = replacementsFor(address);
  let shown = "";
  for (let index = 0; index < text.length && shown.length <= length; ) {
    const found = replacements.find(([part]) => standsAt(part, text, index));
    shown += found ? found[1] : text[index];
    index += found ? found[0].length : 1;
  }
  return shown;
}
