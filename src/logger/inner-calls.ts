// Log calls can start inside one another, from a `toString` or a backend. Depth ends plain
// recursion; the count ends a backend that queues each inner call and runs it at the same depth.

export const MAX_NESTING = 3;
export const MAX_CALLS_FROM_BACKEND = 100;

interface Nesting {
  depth: number;
  innerCallsLeft: number;
}

const SHARED: unique symbol = Symbol.for("ignite-logging.nesting");
const holder = globalThis as { [SHARED]?: Nesting };
const own: Nesting = { depth: 0, innerCallsLeft: 0 };

export const currentNesting = () => holder[SHARED] ?? own;

/** From now on every copy of the package counts in one place, as a bridge must know of all calls. */
export function shareNesting(): void {
  Reflect.set(holder, SHARED, currentNesting());
}
