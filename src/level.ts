import type { Level } from "./contract.js";

/** From the least severe to the most. */
export const LEVELS: readonly Level[] = ["trace", "debug", "info", "warn", "error"];

/** The index in `LEVELS`. A switch folds to a constant where it is inlined; a lookup does not. */
export function rankOf(level: Level): number {
  switch (level) {
    case "trace":
      return 0;
    case "debug":
      return 1;
    case "info":
      return 2;
    case "warn":
      return 3;
    default:
      return 4;
  }
}
