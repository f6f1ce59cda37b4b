import type { JsonValue } from "../contract.js";
import { limitText, SHORT_TEXT } from "./limits.js";

const LAST_THREE_DIGITS: string[] = Array(1000);

/**
 * As `String`. The engine caches the text of each number, and with ever-new integers that keeps
 * garbage alive: going round it saves a sixth of a console JSON call.
 */
export function showNumber(number: number): string {
  if (number < 1000 || (number | 0) !== number) return `${number}`;
  const low = number % 1000;
  LAST_THREE_DIGITS[low] ??= `${low}`.padStart(3, "0");
  return `${(number - low) / 1000}${LAST_THREE_DIGITS[low]}`;
}

/** Plain data as it reads in a sentence: text bare, lists as `[a, b]`, objects as JSON. */
export function show(value: JsonValue): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return showNumber(value);
  if (typeof value !== "object") return `${value}`;
  return Array.isArray(value) ? `[${value.map(show).join(", ")}]` : JSON.stringify(value);
}

/** A short account of any thrown value. Never throws. */
export function showThrown(thrown: unknown): string {
  try {
    return limitText(String(thrown), SHORT_TEXT);
  } catch {
    return "an unreadable value";
  }
}

/** The marker that stands where reading a value threw. */
export function threwMarker(thrown: unknown): string {
  return `[Threw: ${showThrown(thrown)}]`;
}
