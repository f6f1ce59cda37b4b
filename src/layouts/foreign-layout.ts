import type { JsonObject, JsonValue } from "../contract.js";
import { freeKey } from "../value/keys.js";
import { limitText } from "../value/limits.js";
import { escapeControls, INDENT } from "./terminal.js";

/** Keys that mislead a library's copy of an object. */
const MISLEADING = new Set(["__proto__", "constructor"]);
const UNINDENTED_LINE = new RegExp(`\n(?!${INDENT}|$)`, "g");

function escapeAll(value: JsonValue): JsonValue {
  if (typeof value === "string") {
    const text = escapeControls(value);
    // A formatter takes seconds over millions of escapes.
    return text === value ? value : limitText(text);
  }
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return value.map(escapeAll);
  const escaped: JsonObject = {};
  for (const [key, item] of Object.entries(value)) {
    escaped[freeKey(escapeControls(key), escaped, MISLEADING)] = escapeAll(item);
  }
  return escaped;
}

/** Escapes before `format` runs: afterwards its colours could not be told from a value's. */
export function formatForTerminal(entry: JsonObject, format: (safe: JsonObject) => string): string {
  return format(escapeAll(entry) as JsonObject).replace(UNINDENTED_LINE, `\n${INDENT}`);
}
