// Holds the rule for reasons to its promise, on tokens as services make them.
import fc from "fast-check";
import { expect, test } from "vitest";
import { underSetUp } from "../support/backends.js";
import { shortOrLong } from "../support/long-runs.js";
import { FAILURES, FORMS, linesAfter, STATEMENTS } from "../support/token-lines.js";

const call = underSetUp();

test.for([
  ["after a sentence with no failure, no token is written", STATEMENTS, 6],
  ["after a failure, no token of 16 characters or more is written", FAILURES, 16],
])("%s", ([, sentences, minLength]) => {
  fc.assert(
    fc.property(linesAfter(sentences, minLength), ({ before, token, after }) => {
      for (const argsFor of Object.values(FORMS))
        expect(call(...argsFor(before, token, after)).everything).not.toContain(token);
    }),
    { seed: 30, numRuns: shortOrLong(300, 3000) },
  );
});
