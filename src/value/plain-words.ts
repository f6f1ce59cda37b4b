// Most texts are like `eu-west-1` or `Order was placed`. One loop tells that sooner than the three
// patterns for keys, shapes and escapes would.

/** A table of the characters of Latin-1, with 1 for those that a plain word may have. */
const IN_WORD = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, code) =>
  Number(/[\w.,/\xc0-\xff]/.test(String.fromCharCode(code))),
);

/** True only for a text that needs no escape in JSON, and in which redaction would hide nothing. */
export function isPlainWords(text: string): boolean {
  // Local, since a bundler makes a module's constants variables, which the loop would read each time.
  const SPACE = 32;
  const DASH = 45;
  const LETTER_C = 99;
  const LETTER_R = 114;
  const LOWER_CASE = 32;
  /** No shape of a credential fits into so few characters with no space among them. */
  const LONGEST_WORD = 14;
  const inWord = IN_WORD;

  let wordStart = 0;
  let last = SPACE;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === SPACE) {
      // The word after `Bearer` or `Basic` is a credential.
      const letter = last | LOWER_CASE;
      if (letter === LETTER_R && text.endsWith(last === letter ? "earer" : "EARER", index))
        return false;
      if (letter === LETTER_C && text.endsWith(last === letter ? "asic" : "ASIC", index))
        return false;
      wordStart = index + 1;
    } else {
      // Two dashes start a flag.
      const isPlain = code === DASH ? last !== DASH : code < 256 && inWord[code] === 1;
      if (!isPlain || index - wordStart >= LONGEST_WORD) return false;
    }
    last = code;
  }
  return true;
}
