// The browser's build of timers.ts: the global timers, as they were before a test could fake them.
import type * as ordinary from "./timers.js";

const real = /* @__PURE__ */ (() => ({
  setTimeout: globalThis.setTimeout,
  clearTimeout: globalThis.clearTimeout,
}))();

export const startTimer: typeof ordinary.startTimer = (ms, action, { keepsAlive = true } = {}) => {
  // They refuse to be called as another object's methods.
  const { setTimeout, clearTimeout } = real;
  const timer = setTimeout(action, ms);
  if (!keepsAlive) timer.unref?.();
  return () => clearTimeout(timer);
};

export const sleep: typeof ordinary.sleep = (ms) => new Promise((done) => startTimer(ms, done));

export const atEndOfTurn: typeof ordinary.atEndOfTurn = (action) => startTimer(1, action);
