import type { JsonValue } from "../contract.js";
import { limitText, SHORT_TEXT } from "./limits.js";

/** The last three digits of an integer, and from 1000 on those of a decimal with their point. */
const ENDINGS: string[] = Array(2000);

/**
 * As `String`. The engine caches the text of each number, which keeps garbage alive, and is slow
 * to find the digits of a decimal. Going round both saves up to a sixth of a console JSON call.
 */
export function showNumber(number: number): string {
  const isInteger = (number | 0) === number;
  const digits = isInteger ? number : (number * 1000 + 0.5) | 0;
  if (digits < (isInteger ? 1000 : 1) || !(isInteger || digits / 1000 === number))
    return `${number}`;
  const low = digits % 1000;
  const high = (digits - low) / 1000;
  const index = isInteger ? low : 1000 + low;
  ENDINGS[index] ??= `${isInteger ? 1000 + low : low / 1000}`.slice(1);
  return high + ENDINGS[index];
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
