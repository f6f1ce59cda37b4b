import { readVariable } from "../runtime.js";
import { withoutColours } from "../value/colours.js";

/** Control characters but tab and newline, line separators, and the marks that reorder text. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const UNSAFE_RUN = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]{1,1024}/g;

// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const UNSAFE_OR_NEWLINE = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/;

export const INDENT = "    ";

const escapes: Record<string, string> = {};

function escapeOne(char: string): string {
  escapes[char] ??= `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return escapes[char];
}

/** Writes as `\uXXXX` each character that a terminal would act on. CRLF is a line break. */
export function escapeControls(text: string): string {
  // By runs and from a table, because binary data has a million of them.
  return text
    .replaceAll("\r\n", "\n")
    .replace(UNSAFE_RUN, (run) => run.split("").map(escapeOne).join(""));
}

/** Leaves a text's colour codes out, and escapes its other control characters. */
export const uncoloured = (text: string) => escapeControls(withoutColours(text));

/** Only a record's first line starts at the margin, so no text can pass for another record. */
export function indentContinuations(text: string): string {
  return text.split("\n").join(`\n${INDENT}`);
}

/** Escapes control characters and indents continuations. Most text needs neither, and is read once. */
export function forTerminal(text: string): string {
  return UNSAFE_OR_NEWLINE.test(text) ? indentContinuations(escapeControls(text)) : text;
}

/** Whether a stream gets colour: a terminal does, unless the environment says otherwise. */
export function wantsColour(stream: object | undefined): boolean {
  const forced = readVariable("FORCE_COLOR");
  if (forced) return forced !== "0" && forced !== "false";
  const isTerminal = !!(stream as { isTTY?: boolean } | undefined)?.isTTY;
  return (
    isTerminal &&
    !readVariable("NO_COLOR") &&
    !readVariable("NODE_DISABLE_COLORS") &&
    readVariable("TERM") !== "dumb"
  );
}
