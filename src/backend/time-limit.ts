/** Waits for `work`, or rejects with what `late` gives once `limitMs` have passed. */
export async function within(
  limitMs: number,
  work: () => unknown,
  late: () => unknown,
): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const limit = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(late()), limitMs);
  });
  try {
    await Promise.race([work(), limit]);
  } finally {
    clearTimeout(timer);
  }
}
