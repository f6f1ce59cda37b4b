import { expectThat } from "../checks.js";
import { SELF } from "../runtime.js";
import type { LogContext } from "./log-context.js";

/** By shape, as the ESM and CommonJS builds each have the class. Gives what a proxy stands for. */
export function checkContext(context: LogContext): LogContext {
  expectThat(typeof context?.enter === "function", "a LogContext", context);
  return context[SELF]?.() ?? context;
}
