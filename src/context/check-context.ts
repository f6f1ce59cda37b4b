import { expectThat } from "../checks.js";
import type { LogContext } from "./log-context.js";

/** By shape, as the ESM and CommonJS builds each have the class. */
export function checkContext(context: LogContext): void {
  expectThat(typeof context?.enter === "function", "a LogContext", context);
}
