/** A colour or style for a terminal, with what `grep` adds after one and `tput` before one. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const COLOUR_CODE = /\x1b(?:\[[\d;:]*m(?:\x1b\[K)?|\(B)/g;

/** The character that starts every colour code. */
export const ESCAPE = "\x1b";

/** A text as a person sees it on a terminal. Other control characters stay. */
export const withoutColours = (text: string) =>
  text.includes(ESCAPE) ? text.replace(COLOUR_CODE, "") : text;
