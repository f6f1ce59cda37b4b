// The global `console`, where a line goes if there is no standard stream or a test runner listens.
import type { Level } from "../contract.js";
import { readVariable } from "../runtime.js";

/** The console's method for a level. `console.trace` would add a stack of its own. */
export const consoleMethod = (level: Level) => (level === "trace" ? "debug" : level);

export function writeConsole(line: string, level: Level): void {
  console[consoleMethod(level)](line.slice(0, -1));
}

/** A test runner or a test puts a console of its own in place of the global one, to capture output. */
export function isConsoleReplaced(): boolean {
  if (console.constructor?.name?.endsWith("Console")) return true;
  // A copy, as in `{ ...console, info: jest.fn() }`, lacks the tag.
  return !(Symbol.toStringTag in console) && hasRunnersVariable();
}

const hasRunnersVariable = () => !!(readVariable("VITEST") || readVariable("JEST_WORKER_ID"));

/** Whether Jest or Vitest captures the console. A process that a test starts has only their variables. */
export const isUnderTestRunner = () => isConsoleReplaced() && hasRunnersVariable();
