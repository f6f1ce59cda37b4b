import { checkOptions, expectThat } from "../checks.js";
import type { JsonObject, LogBackend, LogRecord } from "../contract.js";
import { withCounts } from "../record/fields.js";
import { reportFailure } from "../reports/notices.js";
import { wrapBackend } from "../wrapping/wrap-factory.js";

/** Which records a throttled logger takes for repeats, and how often it writes one. */
export interface ThrottleOptions {
  /** How long repeats are held back after a record is written. Five minutes by default. */
  intervalMs?: number;
  /** Records with the same key are repeats. By default: level, message and error type. */
  key?: (record: LogRecord) => string;
}

/** The memory for keys, in characters. Each also counts for what its entry costs. */
const CAPACITY = 2_000_000;
const ENTRY_COST = 100;

const defaultKey = (record: LogRecord) =>
  `${record.level} ${record.errorData?.type} ${record.message}`;

export function throttle(backend: LogBackend, options: ThrottleOptions): LogBackend {
  checkOptions(options, ["intervalMs", "key"]);
  const { intervalMs = 300_000, key: keyOf = defaultKey } = options;
  expectThat(typeof intervalMs === "number" && intervalMs >= 0, "intervalMs >= 0", intervalMs);
  expectThat(typeof keyOf === "function", "key to be a function", keyOf);

  /** In the order of last use, each with the time of its last written record. */
  const entries = new Map<string, { key: string; time: number; suppressed: number }>();
  let used = 0;

  /** Forgets the half that was unused longest, and returns how many records that had held back. */
  function evict(): number {
    let suppressed = 0;
    for (const [key, entry] of entries) {
      if (used <= CAPACITY / 2) break;
      entries.delete(key);
      used -= key.length + ENTRY_COST;
      suppressed += entry.suppressed;
    }
    return suppressed;
  }

  function log(record: LogRecord): void {
    let key: string;
    try {
      // Prefixed, which also copies a slice out of the long string that it would keep alive.
      key = ` ${keyOf(record)}`;
    } catch (failure) {
      reportFailure(failure);
      key = defaultKey(record);
    }
    const counts: JsonObject = {};
    const entry = entries.get(key);
    if (entry) {
      entries.delete(key);
      entries.set(entry.key, entry);
      // The distance, so that a clock that was set back does not hold records for longer.
      if (Math.abs(record.time - entry.time) < intervalMs) {
        entry.suppressed++;
        return;
      }
      if (entry.suppressed) counts.suppressed = entry.suppressed;
      entry.time = record.time;
      entry.suppressed = 0;
    } else {
      const forgotten = used > CAPACITY && evict();
      if (forgotten) counts.suppressedOthers = forgotten;
      entries.set(key, { key, time: record.time, suppressed: 0 });
      used += key.length + ENTRY_COST;
    }
    backend.log(withCounts(record, counts));
  }

  return wrapBackend(backend, { log });
}
