import { expectThat } from "../checks.js";
import type { ErrorCode } from "./error-group.js";

/** Ends a chain whose getters make a new cause each time. */
const MAX_CHAIN = 1_000_000;

/** The first object that passes the test, from `error` down its causes. Ends at a cycle. */
export function searchChain(
  error: unknown,
  test: (link: Record<string, unknown>) => boolean,
): Record<string, unknown> | undefined {
  const seen = new Set<unknown>();
  let link = error as Record<string, unknown>;
  try {
    while (typeof link === "object" && link && !seen.has(link) && seen.size < MAX_CHAIN) {
      if (test(link)) return link;
      seen.add(link);
      link = link.cause as Record<string, unknown>;
    }
  } catch {
    // A link that cannot be read ends the chain: error handling must not fail in its turn.
  }
  return undefined;
}

/** The first error of a class, from `error` itself down its causes. */
export function findCause<Found>(
  error: unknown,
  type: abstract new (...args: never[]) => Found,
): Found | undefined;
/** The first error with a code, which may be text such as `ECONNRESET` or `IGN-TBL-0001`. */
export function findCause(
  error: unknown,
  code: ErrorCode | string,
):
  | (Error & {
      /** The code that was sought. */
      code: ErrorCode | string;
    })
  | undefined;
export function findCause(error: unknown, wanted: unknown): unknown {
  if (typeof wanted === "function") return searchChain(error, (link) => link instanceof wanted);
  const isCode = typeof wanted === "string" || (wanted as ErrorCode | undefined)?.group;
  expectThat(isCode, "a class or an error code", wanted);
  return searchChain(error, (link) => link.code !== undefined && `${link.code}` === `${wanted}`);
}
