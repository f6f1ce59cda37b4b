// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON has to escape these
const SPECIAL = /["\\\x00-\x1f\ud800-\udfff]/;

/** What stands between the quotes of the text's JSON. */
export function escapeJson(text: string): string {
  return SPECIAL.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}
