import fc from "fast-check";
import { expect, test } from "vitest";
import { isPlainWords } from "../../src/value/plain-words.js";
import { underSetUp } from "../support/backends.js";

const call = underSetUp({ secrets: ["pin"] });
const PIECES = [
  ..."Bearer bearer Basic basic token pin xoxb- sk_live_ SG. ya29. eyJ AKIA - -u curl Invalid".split(
    " ",
  ),
  ...["BEARER ", "BASIC "],
  ...["YW5uOnB3", "12345678", "a1a1a1a1a1", " ", " ", " ", ".", "/", ":", "=", '"', "\n"],
  ...["é", "ÿ", "\xa0", "\x85", "Ā"],
];

test("a text that skips the search holds nothing to hide or to escape", () => {
  const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((all) => all.join(""));
  const plain = fc.sample(texts, { seed: 33, numRuns: 20_000 }).filter(isPlainWords);
  expect(plain.length).toBeGreaterThan(2000);
  for (const text of new Set(plain)) {
    // A getter sends the call down the general path, which searches every text.
    const { entry } = call(
      "Got",
      Object.defineProperty({}, "text", { get: () => text, enumerable: true }),
    );
    expect([entry.text, JSON.stringify(text)]).toEqual([text, `"${text}"`]);
  }
});
