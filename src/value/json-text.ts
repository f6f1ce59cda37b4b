import type { JsonValue } from "../contract.js";

// As the whole of a text, which the engine checks a fifth faster than it searches for the opposite.
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON has to escape these
export const NEEDS_NO_ESCAPE = /^[^"\\\0-\x1f\ud800-\udfff]*$/;

/** What stands between the quotes of the text's JSON. */
export function escapeJson(text: string): string {
  return NEEDS_NO_ESCAPE.test(text) ? text : JSON.stringify(text).slice(1, -1);
}

/** A snapshot that is JSON already. See `record/shortcut.ts` for who gets one as a field. */
export class JsonText {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  toJSON(): JsonValue {
    return JSON.parse(this.text);
  }
}
