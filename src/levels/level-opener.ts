import type { Level, LogBackend } from "../contract.js";
import { notify } from "../reports/notices.js";

/**
 * Returns a function that tells whether a backend would write a level that it has off. Where its
 * output would drop that level, each reason is said once, after `cannot` and what `attempt` gives.
 * A backend that is off for errors too stays off, unless `evenIfOff`.
 */
export function levelOpener(
  attempt: (level: Level, name?: string) => string,
  { evenIfOff = false } = {},
): (backend: LogBackend, level: Level, name?: string) => boolean {
  const toldReasons = new Set<string>();
  return (backend, level, name) => {
    if (!evenIfOff && !backend.isEnabled("error")) return false;
    const reason = backend.whyClosed?.(level);
    if (reason && !toldReasons.has(reason)) {
      toldReasons.add(reason);
      notify(`cannot ${attempt(level, name)}: ${reason}`);
    }
    return !reason;
  };
}
