import { expectThat } from "../checks.js";
import { LEVELS } from "../contract.js";

/** What other libraries call each level, by rank and in order of preference. */
const SPELLINGS = [
  ["trace", "silly"],
  ["debug", "verbose"],
  ["info", "notice"],
  ["warn", "warning"],
  ["error", "fatal", "crit"],
];

/**
 * For each rank, the backend's level to write at: its own, else the next more severe one that
 * the backend has, else the next less severe.
 */
export function matchLevelNames(levels: object, library: string): string[] {
  const own = SPELLINGS.map((names) => names.find((name) => Object.hasOwn(levels, name)));
  return own.map((_, rank) => {
    const name = own.slice(rank).find(Boolean) ?? own.findLast(Boolean);
    const expected = `a ${library} logger with at least one of the levels ${LEVELS.join(", ")}`;
    expectThat(name, expected, Object.keys(levels).join(", "));
    return name;
  });
}
