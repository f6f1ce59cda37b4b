// Log calls can start inside one another, from a `toString` or a backend. Depth ends plain
// recursion; the count ends a backend that queues each inner call and runs it at the same depth.
import { processWide } from "../runtime.js";

const MAX_NESTING = 3;
const MAX_CALLS_FROM_BACKEND = 100;

export interface Nesting {
  depth: number;
  innerCallsLeft: number;
  /** Absent unless `caller` is on: the method that was called, and the depth at that time. */
  entry?: { readonly method: object | null; readonly depth: number };
}

const shared = /* @__PURE__ */ processWide<Nesting>("nesting");
const own: Nesting = { depth: 0, innerCallsLeft: 0 };

export const currentNesting = () => shared.find() ?? own;

/** From now on every copy of the package counts in one place. Until then, logging sets no global. */
export const shareNesting = () => shared.findOr(() => own);

/** False for a call that must not be written. Either way, `leaveCall` has to follow. */
export function enterCall(nesting: Nesting): boolean {
  if (nesting.depth++ > 0) return nesting.depth <= MAX_NESTING && --nesting.innerCallsLeft >= 0;
  // A supplier or a `toString` may log as much as it likes.
  nesting.innerCallsLeft = Infinity;
  return true;
}

export function enterBackend(nesting: Nesting): void {
  if (nesting.depth === 1) nesting.innerCallsLeft = MAX_CALLS_FROM_BACKEND;
}

export function leaveCall(nesting: Nesting): void {
  nesting.depth--;
}
