import type { JsonValue } from "../contract.js";
import { limitText, SHORT_TEXT } from "./limits.js";

/** Plain data as it reads in a sentence: text bare, lists as `[a, b]`, objects as JSON. */
export function show(value: JsonValue): string {
  if (typeof value === "string") return value;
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
