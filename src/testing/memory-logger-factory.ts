import { checkOptions, expectThat } from "../checks.js";
import type { LogBackend, LoggerFactory, LogRecord } from "../contract.js";
import { forTerminal } from "../layouts/terminal.js";
import { MEMBER_NAMES, type WithMemberNames } from "../record/member-names.js";
import { ORIGINS, type WithOrigins } from "../record/originals.js";
import { SELF } from "../runtime.js";
import { startTimer } from "../timers.js";
import { headline } from "../value/error-data.js";
import { type Match, showMatch, toPredicate } from "./record-match.js";

const MAX_LISTED = 50;
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

function showRecord({ level, logger, message, fields, errorData }: LogRecord): string {
  const parts = [`[${level.toUpperCase()}][${logger}] ${message}`];
  if (Object.keys(fields).length) parts.push(JSON.stringify(fields));
  if (errorData) parts.push(headline(errorData.type, errorData.message));
  return `\n  ${forTerminal(parts.join(" "))}`;
}

function failureOf(records: readonly LogRecord[], summary: string): Error {
  const { length } = records;
  if (!length) return new Error(`${summary}\nNothing was logged.`);
  const heading = length > MAX_LISTED ? `The last ${MAX_LISTED} of ${length} records` : "Logged";
  const list = records.slice(-MAX_LISTED).map(showRecord).join("");
  return new Error(`${summary}\n${heading}:${list}`);
}

/** Keeps every record, at every level, for a test to look at. */
export class MemoryLoggerFactory implements LoggerFactory {
  /** Every record so far, oldest first. */
  readonly records: LogRecord[] = [];
  readonly #waiters = new Set<(record: LogRecord) => void>();
  /** @internal */
  readonly [SELF] = () => this;

  /** Gives a backend that adds each record to `records`. */
  forName(_name: string): LogBackend {
    const self = this[SELF]();
    return {
      isEnabled: () => true,
      log: (given) => {
        // Without what only wrappers, layouts and serializers read, so that a test can compare the whole record.
        const {
          [ORIGINS]: _origins,
          [MEMBER_NAMES]: _memberNames,
          doubt,
          contextKeys,
          opened,
          redactedPatterns,
          ...record
        }: WithOrigins & WithMemberNames = given;
        self.records.push(record);
        for (const waiter of self.#waiters) waiter(record);
      },
    };
  }

  /** Forgets the records so far. */
  clear(): void {
    this.records.length = 0;
  }

  /** The first record that matches. */
  find(match: Match = {}): LogRecord | undefined {
    return this.records.find(toPredicate(match));
  }

  /** All records that match, oldest first. */
  filter(match: Match = {}): LogRecord[] {
    return this.records.filter(toPredicate(match));
  }

  /** Returns the first record that matches, or throws with a list of what was logged. */
  assertLogged(match: Match = {}): LogRecord {
    const record = this.find(match);
    if (!record) throw failureOf(this.records, `Expected a record matching ${showMatch(match)}.`);
    return record;
  }

  /** Throws if a record matches, with a list of what was logged. */
  assertNotLogged(match: Match = {}): void {
    const record = this.find(match);
    if (!record) return;
    throw failureOf(
      this.records,
      `Expected no record matching ${showMatch(match)}:${showRecord(record)}`,
    );
  }

  /** The first record that matches, logged already or within `timeoutMs` (one second). */
  waitFor(
    match: Match,
    options: {
      /** How long to wait. One second by default. */
      timeoutMs?: number;
    } = {},
  ): Promise<LogRecord> {
    checkOptions(options, ["timeoutMs"]);
    const { timeoutMs = 1000 } = options;
    const isValid = typeof timeoutMs === "number" && timeoutMs >= 0 && timeoutMs <= MAX_TIMEOUT_MS;
    expectThat(isValid, `timeoutMs from 0 to ${MAX_TIMEOUT_MS}`, timeoutMs);
    const matches = toPredicate(match);
    const logged = this.records.find(matches);
    if (logged) return Promise.resolve(logged);

    const waiters = this[SELF]().#waiters;
    return new Promise((resolve, reject) => {
      const cancel = startTimer(timeoutMs, () => {
        waiters.delete(waiter);
        reject(
          failureOf(this.records, `No record matched ${showMatch(match)} within ${timeoutMs} ms.`),
        );
      });
      const waiter = (record: LogRecord) => {
        try {
          if (!matches(record)) return;
          resolve(record);
        } catch (failure) {
          reject(failure);
        }
        cancel();
        waiters.delete(waiter);
      };
      waiters.add(waiter);
    });
  }
}
