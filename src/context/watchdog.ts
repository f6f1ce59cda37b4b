import { expectThat } from "../checks.js";
import { startTimer } from "../timers.js";
import { fromAsyncHooks } from "./async-hooks.js";
import { type OpenWork, openWork } from "./open-work.js";

/** A timer that is set for a day more would fire at once. */
const MAX_MS = 24 * 24 * 3_600_000;

/** Why work that has not ended is warned of. */
export type Warning = "stillRunning" | "cutOff";

/** Starts to watch a piece of work. `warn` is called at most once. */
export type StartWatchdog = (warn: (warning: Warning) => void) => Watchdog;

/** Checks the option `warnAfterMs`. Without it, nothing is watched. */
export function watchdogsFor(warnAfterMs: number | undefined): StartWatchdog | undefined {
  if (warnAfterMs === undefined) return undefined;
  const isValid = typeof warnAfterMs === "number" && warnAfterMs > 0 && warnAfterMs <= MAX_MS;
  expectThat(isValid, "warnAfterMs as milliseconds above 0, up to 24 days", warnAfterMs);
  // A timer counts whole milliseconds, and may be one early.
  const delayMs = Math.ceil(warnAfterMs) + 1;
  const open = openWork();
  return (warn) => new Watchdog(delayMs, open, warn);
}

/** Waits for a piece of work to take too long, or for the process to end before it. */
export class Watchdog implements OpenWork {
  readonly #open: Set<OpenWork> | undefined;
  readonly #warn: (warning: Warning) => void;
  readonly #cancelTimer: () => void;
  /** The work's own asynchronous context. A backend would find another's trace in the exit's. */
  readonly #scope: { runInAsyncScope(action: () => void): void } | undefined;

  constructor(delayMs: number, open: Set<OpenWork> | undefined, warn: (warning: Warning) => void) {
    this.#open = open;
    this.#warn = warn;
    // One timer for all would not do on workerd, where it ends with the request that started it.
    this.#cancelTimer = startTimer(delayMs, () => this.#end("stillRunning"), { keepsAlive: false });
    this.#scope = open && new (fromAsyncHooks("AsyncResource"))("LogWatchdog");
    open?.add(this);
  }

  stop(): void {
    this.#cancelTimer();
    this.#open?.delete(this);
  }

  cutOff(): void {
    this.#scope?.runInAsyncScope(() => this.#end("cutOff"));
  }

  #end(warning: Warning): void {
    this.stop();
    this.#warn(warning);
  }
}
