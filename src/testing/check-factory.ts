import { checkOptions, expectThat, toFactory } from "../checks.js";
import { within } from "../flush/time-limit.js";
import { showThrown } from "../value/show.js";
import { CHECKS } from "./conformance.js";
import { type FactoryUnderTest, Mismatch, Trial } from "./trial.js";

/** One way in which a backend breaks the contract. */
export interface Violation {
  /** The name of the check, such as `fields`. */
  check: string;
  /** The rule that was broken. */
  explanation: string;
  /** What happened instead. */
  detail: string;
}

/**
 * Runs a backend against the contract, and returns every violation: none means that it conforms.
 * `make` is called once per check. A check that takes longer than `timeoutMs` (2,000) fails.
 */
export async function checkFactory(
  make: () => FactoryUnderTest | Promise<FactoryUnderTest>,
  options: {
    /** How long one check may take. Two seconds by default. */
    timeoutMs?: number;
  } = {},
): Promise<Violation[]> {
  expectThat(typeof make === "function", "a function that returns { factory, read }", make);
  checkOptions(options, ["timeoutMs"]);
  const { timeoutMs = 2000 } = options;
  expectThat(Number.isFinite(timeoutMs) && timeoutMs > 0, "timeoutMs above 0", timeoutMs);

  const late = () => new Mismatch(`no answer within ${timeoutMs} ms`);
  const violations: Violation[] = [];
  for (const check of CHECKS) {
    const subject = await make();
    expectThat(typeof subject?.read === "function", "{ factory, read } from make()", subject);
    toFactory(subject.factory);
    try {
      await within(timeoutMs, () => check.run(new Trial(subject)), late);
    } catch (thrown) {
      const detail = thrown instanceof Mismatch ? thrown.message : `threw ${showThrown(thrown)}`;
      violations.push({ check: check.name, explanation: check.explanation, detail });
    }
  }
  return violations;
}
