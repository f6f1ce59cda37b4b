/** Control characters but tab and newline, line separators, and the marks that reorder text. */
const UNSAFE = /(?![\t\n])[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

export const INDENT = "    ";

/** Writes as `\uXXXX` each character that a terminal would act on. */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Only a record's first line starts at the margin, so no text can pass for another record. */
export function indentContinuations(text: string): string {
  return text.replaceAll("\n", `\n${INDENT}`);
}
