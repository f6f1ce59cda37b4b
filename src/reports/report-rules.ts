// A report shows nothing that the line would have hidden. At one of our own outputs the record has
// met all its rules. In a user's backend or wrapper it may not have, and there is no telling which
// rules those are, so that report obeys every rule that the process has.
import type { LogRecord } from "../contract.js";
import { processWide } from "../runtime.js";
import { atEndOfTurn } from "../timers.js";
import { isThenable } from "../value/kinds.js";

type Hide = (record: LogRecord) => LogRecord;

interface ReportRules {
  readonly redactions: Map<string, Hide>;
  areUnknown: boolean;
}

const MAX_REDACTIONS = 32;
const LEFT_OUT = "[Values left out: the output may hide some]";

const reportRules = () =>
  processWide<ReportRules>("reportRules").findOr(() => ({
    redactions: new Map(),
    areUnknown: false,
  }));

/** Redactions with the same `settings` count as one. */
export function redactInReports(settings: string, hide: Hide): void {
  const rules = reportRules();
  if (rules.redactions.has(settings)) return;
  if (rules.redactions.size < MAX_REDACTIONS) rules.redactions.set(settings, hide);
  else rules.areUnknown = true;
}

/** Notes that some output may hide values by rules of its own, which a report cannot apply. */
export function leaveValuesOutOfReports(): void {
  reportRules().areUnknown = true;
}

export function withEveryRedaction(record: LogRecord): LogRecord {
  let shown = record;
  for (const hide of reportRules().redactions.values()) shown = hide(shown);
  return shown;
}

interface Unwritten {
  /** Oldest first, until each is reported. */
  readonly records: LogRecord[];
  /** Writes may share a promise, whose one rejection meets all their records before any report. */
  takesMore: boolean;
}

/** The records that each failure has met at one of our outputs, as that output had them. */
const unwritten = /* @__PURE__ */ new WeakMap<object, Unwritten>();

function noteThrow(failure: unknown, record: LogRecord): never {
  if (Object(failure) === failure)
    unwritten.set(failure as object, { records: [record], takesMore: false });
  throw failure;
}

function noteRejection(failure: unknown, record: LogRecord): never {
  const noted = unwritten.get(failure as object);
  if (noted?.takesMore) noted.records.push(record);
  else if (Object(failure) === failure) {
    const fresh = { records: [record], takesMore: true };
    unwritten.set(failure as object, fresh);
    // A record that is left by then was caught by a wrapper, and must not stand for a later one.
    atEndOfTurn(() => {
      fresh.takesMore = false;
    });
  }
  throw failure;
}

/** The `log` of an output with no rules of its own. It still throws, as a wrapper may catch that. */
export function notingFailedRecord(
  log: (record: LogRecord) => unknown,
): (record: LogRecord) => unknown {
  return (record) => {
    try {
      const result = log(record);
      if (!isThenable(result)) return result;
      return result.then(undefined, (failure) => noteRejection(failure, record));
    } catch (failure) {
      return noteThrow(failure, record);
    }
  };
}

/** Returns a function that gives what may be shown of the record that has met this failure. */
export function hidingForReport(failure: unknown, record: LogRecord): () => LogRecord {
  const asWritten = unwritten.get(failure as object)?.records.shift();
  return () => asWritten ?? withEveryRule(record);
}

function withEveryRule(record: LogRecord): LogRecord {
  const shown = withEveryRedaction(record);
  if (!reportRules().areUnknown) return shown;
  const { level, logger, time, template, params } = shown;
  // A text with no anchors may have been built from values.
  const message = params?.length ? `${template} ${LEFT_OUT}` : LEFT_OUT;
  return { level, logger, time, template: message, message, fields: {} };
}
