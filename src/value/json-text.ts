// As the whole of a text, which the engine checks a fifth faster than it searches for the opposite.
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON has to escape these
const PLAIN = /^[^"\\\0-\x1f\ud800-\udfff]*$/;

/** What stands between the quotes of the text's JSON. */
export function escapeJson(text: string): string {
  return PLAIN.test(text) ? text : JSON.stringify(text).slice(1, -1);
}
