export const MAX_DEPTH = 16;
export const MAX_VALUES = 10_000;
export const MAX_TEXT = 1 << 20;
/** Text up to this length is always kept whole. */
export const SHORT_TEXT = 256;
/** Finding the digits takes quadratic time: seconds for a million of them. */
export const MAX_BIGINT_BITS = 32_768;

export const TOO_DEEP = `[Truncated: depth limit ${MAX_DEPTH}]`;
export const TOO_MANY = `[Truncated: limit of ${MAX_VALUES} values]`;
export const TOO_LONG = "[Truncated: text limit]";

/** Cuts text to a length, and turns lone surrogates, which UTF-8 cannot hold, into U+FFFD. */
export function limitText(text: string, length = MAX_TEXT): string {
  const kept = text.length > length ? text.slice(0, length) + TOO_LONG : text;
  return kept.toWellFormed?.() ?? kept;
}
