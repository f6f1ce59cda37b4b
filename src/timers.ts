// The timers of every wait. A test's fake ones would hold a flush up for ever, so these are taken
// at import, and from Node's module where there is one: Jest can fake the global ones before that.
import { nodeModule } from "./runtime.js";

type Cancel = () => void;

/** node:test and sinon also fake Node's module. The first binds its timers, the second marks them. */
const isFake = (timer: { name: string }) => "clock" in timer || timer.name.startsWith("bound ");

/** `undefined` if even those were fake at import. */
const real = /* @__PURE__ */ (() => {
  const nodeTimers = nodeModule("timers");
  const { setTimeout, clearTimeout, setImmediate = setTimeout } = nodeTimers ?? globalThis;
  const isNode = !!globalThis.process?.versions?.node && !!setTimeout && "waitAsync" in Atomics;
  if (isNode && [setTimeout, setImmediate].some(isFake)) return undefined;
  // Next.js's edge runtime has a `setImmediate` that throws.
  return { setTimeout, clearTimeout, setImmediate: isNode ? setImmediate : undefined };
})();

/** A timer that no library fakes: a wait on shared memory that nothing ends but its time limit. */
function startAtomicTimer(ms: number, action: () => void, keepsAlive: boolean): Cancel {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  // Such a wait does not keep the process alive, and a port with a listener does.
  const port = keepsAlive ? new MessageChannel().port1.on("message", () => {}) : undefined;
  let isCancelled = false;
  Promise.resolve(Atomics.waitAsync(cell, 0, 0, ms).value).then(() => {
    port?.close();
    if (!isCancelled) action();
  });
  return () => {
    isCancelled = true;
    Atomics.notify(cell, 0);
  };
}

/** Calls `action` after `ms`. Returns a function that cancels it. */
export function startTimer(ms: number, action: () => void, { keepsAlive = true } = {}): Cancel {
  if (!real) return startAtomicTimer(ms, action, keepsAlive);
  // A browser's refuse to be called as another object's methods.
  const { setTimeout, clearTimeout } = real;
  const timer = setTimeout(action, ms);
  if (!keepsAlive) timer.unref?.();
  return () => clearTimeout(timer);
}

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => startTimer(ms, resolve));
}

/** Calls `action` at the end of this turn of the event loop. */
export function atEndOfTurn(action: () => void): void {
  const setImmediate = real?.setImmediate;
  if (setImmediate) setImmediate(action);
  else startTimer(1, action);
}
