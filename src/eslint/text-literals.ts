import { descendants, type Node, type Source } from "./ast.js";

/** A constant's name may be used elsewhere, and a comment would be lost. */
export const canRewrite = (message: Node, source: Source) =>
  !descendants(message, source).some(({ type }) => type === "Identifier") &&
  !source.getCommentsInside(message).length;

/** A literal with the same quotes as the one that it replaces. */
export function quotedLike(message: Node, text: string, source: Source): string {
  const [quote] = source.getText(message);
  const json = JSON.stringify(text);
  if (quote !== "'" && quote !== "`") return json;
  const inside = json.slice(1, -1).replace(/\\./g, (pair) => (pair === '\\"' ? '"' : pair));
  return quote + inside.replace(quote === "'" ? /'/g : /`|\$\{/g, "\\$&") + quote;
}
