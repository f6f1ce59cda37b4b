// The timers of every wait. A test's fake ones would hold a flush up for ever, so these are taken
// at import, and from Node's module where there is one: Jest can fake the global ones before that.
const real = /* @__PURE__ */ (() => {
  const source = globalThis.process?.getBuiltinModule?.("node:timers") ?? globalThis;
  const { setTimeout, clearTimeout, setImmediate = setTimeout } = source;
  return { setTimeout, clearTimeout, setImmediate };
})();

/** Returns a function that cancels it. */
export function startTimer(ms: number, action: () => void, { keepsAlive = true } = {}): () => void {
  // A browser's refuse to be called as another object's methods.
  const { setTimeout, clearTimeout } = real;
  const timer = setTimeout(action, ms);
  if (!keepsAlive) timer.unref?.();
  return () => clearTimeout(timer);
}

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => startTimer(ms, resolve));
}

/** At the end of this turn of the event loop. */
export function atEndOfTurn(action: () => void): void {
  const { setImmediate } = real;
  setImmediate(action);
}
