const MAX_ENTRIES = 2048;
const MAX_KEY_LENGTH = 512;

/** Remembers what a pure function gave for short texts, in bounded memory. */
export function memoize<Result>(compute: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  function remember(text: string): Result {
    if (text.length > MAX_KEY_LENGTH) return compute(text);
    // A slice keeps its whole parent string alive. Used as a property key, it is copied out.
    // With a prototype, each new key would also make a hidden class.
    const own = Object.keys({ __proto__: null, [text]: 0 })[0] as string;
    const result = compute(own);
    if (results.size >= MAX_ENTRIES) results.clear();
    results.set(own, result);
    return result;
  }
  return (text) => results.get(text) ?? remember(text);
}
