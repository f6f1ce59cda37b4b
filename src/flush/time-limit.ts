import { startTimer } from "../timers.js";

/** Waits for `work`, or rejects with what `late` gives once `limitMs` have passed. */
export async function within(
  limitMs: number,
  work: () => unknown,
  late: () => unknown,
): Promise<void> {
  let cancel: (() => void) | undefined;
  const limit = new Promise<never>((_, reject) => {
    cancel = startTimer(limitMs, () => reject(late()));
  });
  try {
    await Promise.race([work(), limit]);
  } finally {
    cancel?.();
  }
}
