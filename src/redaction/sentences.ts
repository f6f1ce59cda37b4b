// In `Failed to refresh token: ECONNRESET` the key ends a sentence, and what follows is the reason.

/** The values of these are made by machines. Those of `password` or `secret` may be any words. */
const MACHINE_MADE_KEY = /(?:token|jwt|credentials|keys?)$/i;
/** As in `TokenExpiredError`, `ERR_HTTP2_CANCEL`, `TOKEN_HAS_EXPIRED` or `unauthorized_client`. */
const ERROR_CODE =
  /^(?:[A-Za-z]+(?:Error|Exception)|ERR_[A-Z\d_]+|[A-Z]{1,14}(?:_[A-Z]{1,14})+|[a-z]{1,14}(?:_[a-z]{1,14})+)$/;

export const mayGiveReason = (key: string) => MACHINE_MADE_KEY.test(key);

/** A `:` or `/` inside the word may join a user and a password. */
export function looksMachineMade(word: string): boolean {
  if (word.length < 6 || ERROR_CODE.test(word)) return false;
  return word.length >= 16 || /\d|\w[:/]\w/.test(word);
}
