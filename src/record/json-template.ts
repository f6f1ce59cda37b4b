import { escapeJson, type JsonKey, jsonKey } from "../value/json-text.js";

/** The fixed parts of a template's line, escaped once for all its calls. */
export interface JsonTemplate {
  /** For each anchor, the key of its field, if it makes one. */
  readonly fields: readonly (JsonKey | undefined)[];
  /** The message's member, split at the anchors. The last piece ends the line. */
  readonly pieces: readonly string[];
}

export const MESSAGE_START = ',"msg":"';
export const LINE_END = '"}\n';

/** `null` if a key is unusual. */
export function toJsonTemplate(
  literals: readonly string[],
  keys: readonly (string | undefined)[],
): JsonTemplate | null {
  const fields = keys.map((key) => (key ? jsonKey(key) : undefined));
  if (fields.some((key) => key && !key.isOrdinary)) return null;
  return {
    fields,
    pieces: literals.map((literal, index) => {
      const start = index === 0 ? MESSAGE_START : "";
      const end = index === keys.length ? LINE_END : "";
      // Joined, not added, so that it is one piece when a line is flattened.
      return [start, escapeJson(literal), end].join("");
    }),
  };
}
