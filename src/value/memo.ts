const MAX_ENTRIES = 8192;
const MAX_KEY_LENGTH = 512;
/** A full cache that started afresh at once would never be hit by a program a little too large for it. */
const MISSES_BEFORE_RESTART = 8 * MAX_ENTRIES;

/** Remembers what a pure function gave for short texts, in bounded memory. */
export function memoize<Result>(
  compute: (text: string) => Result,
  isWorthKeeping: (text: string) => boolean = () => true,
): (text: string) => Result {
  const results = new Map<string, Result>();
  let missesWhileFull = 0;

  function remember(text: string): Result {
    if (text.length > MAX_KEY_LENGTH || !isWorthKeeping(text)) return compute(text);
    if (results.size >= MAX_ENTRIES) {
      if (++missesWhileFull < MISSES_BEFORE_RESTART) return compute(text);
      missesWhileFull = 0;
      results.clear();
    }
    // A slice keeps its whole parent string alive. Used as a property key, it is copied out.
    // With a prototype, each new key would also make a hidden class.
    const own = Object.keys({ __proto__: null, [text]: 0 })[0] as string;
    const result = compute(own);
    results.set(own, result);
    return result;
  }
  return (text) => results.get(text) ?? remember(text);
}
