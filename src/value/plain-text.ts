// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON has to escape these
const SPECIAL = /["\\\x00-\x1f\ud800-\udfff]/;

/** Text that is well formed and stands in JSON as it is. */
export function isPlainText(text: string): boolean {
  return !SPECIAL.test(text);
}

let plainMessage = "";

/** Notes that a message was joined from plain parts. Testing it again would cost a fifth of a call. */
export function notePlainMessage(message: string): void {
  plainMessage = message;
}

/** As `isPlainText`. The note is compared by value, so a changed message is tested afresh. */
export function isPlainMessage(message: string): boolean {
  return message === plainMessage || isPlainText(message);
}
