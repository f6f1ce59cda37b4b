import type { ErrorData, JsonObject, JsonValue } from "../contract.js";
import { isErrorData } from "../value/kinds.js";
import { showStory } from "./story.js";

/** An error as log services take it. */
export interface ErrorParts {
  type: string;
  message: string;
  /** With its members and causes. */
  stack: string;
  /** The error data without its stacks, if that holds more than the type and the message. */
  details: JsonObject | undefined;
}

function withoutStacks(value: JsonValue): JsonValue {
  if (Array.isArray(value)) return value.map(withoutStacks);
  if (!isErrorData(value)) return value;
  const entries = Object.entries(value).filter(([key]) => key !== "stack");
  return Object.fromEntries(entries.map(([key, item]) => [key, withoutStacks(item)]));
}

export function splitError(error: ErrorData): ErrorParts {
  const details = Object.keys(error).length > 3 ? (withoutStacks(error) as JsonObject) : undefined;
  return { type: error.type, message: error.message, stack: showStory(error, false), details };
}
