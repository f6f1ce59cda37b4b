import type { Level } from "../contract.js";
import type { IgniteLogger } from "../logger/ignite-logger.js";

const DIRECTIVE = /%[sdifjoOc%]/g;
const MAX_PIECES = 2000;

function convert(directive: string, value: unknown): unknown {
  if (directive === "%c") return "";
  if (!/[dif]/.test(directive) || typeof value === "bigint") return value;
  try {
    if (directive === "%d") return Number(value);
    return directive === "%i" ? Number.parseInt(`${value}`, 10) : Number.parseFloat(`${value}`);
  } catch {
    return Number.NaN;
  }
}

/**
 * A console's arguments as the pieces of one message: `%s` and its like are filled, and the rest is
 * joined by spaces. The first piece is always text.
 */
function toPieces(args: readonly unknown[]): unknown[] {
  const [first] = args;
  const pieces: unknown[] = [""];
  let next = 0;
  if (typeof first === "string") {
    let end = 0;
    next = 1;
    pieces.pop();
    for (const { 0: directive, index } of args.length > 1 ? first.matchAll(DIRECTIVE) : []) {
      if (directive !== "%%" && next === args.length) continue;
      pieces.push(
        first.slice(end, index),
        directive === "%%" ? "%" : convert(directive, args[next++]),
      );
      end = index + 2;
    }
    pieces.push(first.slice(end));
  }
  for (; next < args.length; next++) pieces.push(next ? " " : "", args[next]);
  return pieces;
}

const isPrimitive = (value: unknown) => Object(value) !== value;

/**
 * Logs a console's arguments. They fill a template of bare anchors, so no text of theirs is read as
 * a template, and redaction sees each object as an object.
 */
export function logFormatted(
  logger: IgniteLogger,
  level: Level,
  args: readonly unknown[],
  ...fields: [object] | []
): void {
  const pieces = toPieces(args);
  if (pieces.every(isPrimitive)) logger[level](() => pieces.map(String).join(""), ...fields);
  else {
    // There may be more pieces than a call can take. The rest then reads as one list.
    if (pieces.length > MAX_PIECES) pieces.push(pieces.splice(MAX_PIECES));
    logger[level]("{}".repeat(pieces.length), ...pieces, ...fields);
  }
}
