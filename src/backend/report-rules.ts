// A failure can arise before a record has met the rules that would hide parts of it, and a user's
// wrapper can hide which rules those are. So a report obeys every rule that the process has.
import type { LogRecord } from "../contract.js";
import { processWide } from "../runtime.js";

type Hide = (record: LogRecord) => LogRecord;

const MAX_REDACTIONS = 32;
const LEFT_OUT = "[Values left out: the output may hide some]";

const reportRules = () =>
  processWide("reportRules", () => ({ redactions: new Map<string, Hide>(), areUnknown: false }));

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

/** What may be shown of a record that has not reached its output. */
export function forReport(record: LogRecord): LogRecord {
  const shown = withEveryRedaction(record);
  if (!reportRules().areUnknown) return shown;
  const { level, logger, time, template, params } = shown;
  // A text with no anchors may have been built from values.
  const message = params?.length ? `${template} ${LEFT_OUT}` : LEFT_OUT;
  return { level, logger, time, template: message, message, fields: {} };
}
