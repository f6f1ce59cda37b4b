// A report shows nothing that the line would have hidden. At one of our own outputs the record has
// met all its rules. In a user's backend or wrapper it may not have, and there is no telling which
// rules those are, so that report obeys every rule that the process has.
import type { LogRecord } from "../contract.js";
import { processWide } from "../runtime.js";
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

/** For an output that may hide values by rules of its own, which a report cannot apply. */
export function leaveValuesOutOfReports(): void {
  reportRules().areUnknown = true;
}

export function withEveryRedaction(record: LogRecord): LogRecord {
  let shown = record;
  for (const hide of reportRules().redactions.values()) shown = hide(shown);
  return shown;
}

/** For each failure of one of our outputs that is on its way to a report, the record as that had it. */
const unwritten = /* @__PURE__ */ new WeakMap<object, LogRecord>();

/** The `log` of an output with no rules of its own. It still throws, as a wrapper may catch that. */
export function notingFailedRecord(
  log: (record: LogRecord) => unknown,
): (record: LogRecord) => unknown {
  function passOn(failure: unknown, record: LogRecord): never {
    if (Object(failure) === failure) unwritten.set(failure as object, record);
    throw failure;
  }
  return (record) => {
    try {
      const result = log(record);
      return isThenable(result) ? result.then(undefined, (why) => passOn(why, record)) : result;
    } catch (failure) {
      return passOn(failure, record);
    }
  };
}

/** What may be shown of the record that has met this failure. */
export function forReport(failure: unknown, record: LogRecord): LogRecord {
  const asWritten = unwritten.get(failure as object);
  unwritten.delete(failure as object);
  if (asWritten) return asWritten;
  const shown = withEveryRedaction(record);
  if (!reportRules().areUnknown) return shown;
  const { level, logger, time, template, params } = shown;
  // A text with no anchors may have been built from values.
  const message = params?.length ? `${template} ${LEFT_OUT}` : LEFT_OUT;
  return { level, logger, time, template: message, message, fields: {} };
}
