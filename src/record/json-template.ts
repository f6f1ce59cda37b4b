import { escapeJson } from "../value/json-text.js";
import { isOrdinaryKey, startsAround } from "../value/shape.js";

export interface JsonAnchor {
  /** The field that it becomes, if any. */
  readonly key: string | undefined;
  readonly starts: readonly string[];
  /** The JSON that follows it in the message. */
  readonly after: string;
}

/** The fixed parts of a template's line. */
export interface JsonTemplate {
  /** The message's member, up to its first anchor. */
  readonly opening: string;
  readonly anchors: readonly JsonAnchor[];
  /** The screen that last found the template harmless. */
  passed: object | undefined;
}

export const MESSAGE_START = ',"msg":"';
export const LINE_END = '"}\n';

/** `null` if a key is unusual. */
export function toJsonTemplate(
  literals: readonly string[],
  keys: readonly (string | undefined)[],
): JsonTemplate | null {
  if (keys.some((key) => key && !isOrdinaryKey(key))) return null;
  // Joined, not added, so that each is one piece when a line is flattened.
  const piece = (index: number) =>
    [
      index ? "" : MESSAGE_START,
      escapeJson(literals[index] as string),
      index < keys.length ? "" : LINE_END,
    ].join("");
  return {
    opening: piece(0),
    anchors: keys.map((key, index) => ({
      key,
      starts: startsAround("", `"${key}":`),
      after: piece(index + 1),
    })),
    passed: undefined,
  };
}
