import type { LogRecord } from "../contract.js";
import { forTerminal } from "../layouts/terminal.js";
import { textLineLayout } from "../layouts/text.js";
import { createRecord } from "../record/create-record.js";
import { isExiting, nodeProcess, processWide } from "../runtime.js";
import { writeDefault } from "../stdio/standard-streams.js";
import { showThrown } from "../value/show.js";
import { hidingForReport, withEveryRedaction } from "./report-rules.js";

const WINDOW_MS = 10_000;
const MAX_REPORTS_PER_WINDOW = 10;

// Standard error belongs to the whole process, and so does the limit on reports.
const reported = new Set<string>();
let repeats = 0;
let lastReason = "";

/** A line from the package itself on standard error. Never throws. */
export function notify(text: string): void {
  try {
    writeDefault(`ignite-logging: ${forTerminal(text)}\n`, "error");
  } catch {
    // There is nowhere left to say it.
  }
}

const told = new Set<string>();

/** As `notify`, once in a process. The texts must be few, as each is remembered. */
export function notifyOnce(text: string, say = notify): void {
  if (told.has(text)) return;
  told.add(text);
  say(text);
}

/** How often a record may not have arrived. A crash compares this before and after its own. */
export const possibleLosses = () =>
  processWide<{ count: number }>("doubts").findOr(() => ({ count: 0 }));

/** What a flush does about an output that may still hold records when it resolves. */
export type Unconfirmed = (output: string) => void;

/** What a guest does, since it gives no advice. */
export const countUnconfirmed: Unconfirmed = () => {
  possibleLosses().count++;
};

export function notifyUnconfirmed(output: string): void {
  countUnconfirmed(output);
  notifyOnce(`flush cannot confirm that ${output} has written its records`);
}

function closeWindow(): void {
  if (repeats) notify(`logging failed ${repeats} more time(s), last with ${lastReason}`);
  repeats = 0;
  reported.clear();
  nodeProcess()?.off("exit", closeWindow);
}

const asText = (record: LogRecord) => textLineLayout()(record);
const callOf = (record: LogRecord | undefined) => [record?.logger, record?.template].join();

/** Shows a failure, with what may be shown of its record. */
export function reportFailure(failure: unknown, record?: LogRecord): void {
  // Asked even for a repeat, as each failed record is handed over once.
  const hide = record && hidingForReport(failure, record);
  report(failure, callOf(record), hide && (() => asText(hide())));
}

/** Shows a failure, with a record that is just as its line would have been. */
export function reportUnwritten(failure: unknown, record: LogRecord): void {
  report(failure, callOf(record), () => asText(record));
}

/** Shows a standard stream's late failure, with the lines that it has lost, where those are known. */
export function reportLostLines(failure: unknown, lines?: readonly string[]): void {
  if (!lines) reportFailure(failure);
  for (const line of lines ?? []) report(failure, line, () => line);
  if (isExiting()) closeWindow();
}

/** Repeats of a failure for one `subject` are counted, and told when the window or the process ends. */
function report(failure: unknown, subject: string, show?: () => string): void {
  possibleLosses().count++;
  if (!reported.size) {
    setTimeout(closeWindow, WINDOW_MS).unref?.();
    nodeProcess()?.on("exit", closeWindow);
  }
  const reason = withEveryRedaction(createRecord("error", "", showThrown(failure), [])).message;
  const kind = [reason, subject].join();
  if (reported.has(kind) || reported.size >= MAX_REPORTS_PER_WINDOW) {
    repeats++;
    lastReason = reason;
    return;
  }
  reported.add(kind);
  const shown = show ? `\n${show().trimEnd()}` : "";
  notify(`logging failed: ${reason}${shown}`);
}
