import type { LogRecord } from "../contract.js";
import { reportUnwritten } from "../reports/notices.js";
import { isExiting, nodeProcess } from "../runtime.js";
import { atEndOfTurn } from "../timers.js";
import { isThenable } from "../value/kinds.js";
import type { LineOutput } from "./line-output.js";

/** In characters. Larger batches gain nothing, and a crash would lose more. */
const BATCH_SIZE = 16_384;

// One exit listener serves every batch of the process.
const waiting = /* @__PURE__ */ new Set<Batch>();
let isListening = false;
let isPastExit = false;

function listenForExit(): void {
  isPastExit ||= isExiting();
  if (isListening) return;
  isListening = true;
  nodeProcess()?.on("exit", () => {
    isPastExit = true;
    for (const batch of waiting) batch.write();
  });
}

class Batch {
  readonly #output: LineOutput;
  #lines = "";
  #count = 0;
  /** Stands for them all in the report of a failure. */
  #first: LogRecord | undefined;
  #isScheduled = false;

  constructor(output: LineOutput) {
    this.#output = output;
  }

  add(line: string, record: LogRecord): void {
    this.#lines += line;
    this.#count++;
    this.#first ??= record;
    const isUrgent = record.level === "warn" || record.level === "error" || isPastExit;
    if (isUrgent || this.#lines.length >= BATCH_SIZE) this.write();
    else if (!this.#isScheduled) this.#schedule();
  }

  /** Never throws. Returns the failure, if the output threw one. */
  write(): { failure: unknown } | undefined {
    const first = this.#first;
    if (!first) return undefined;
    const lines = this.#lines;
    const count = this.#count;
    this.#lines = "";
    this.#count = 0;
    this.#first = undefined;
    const report = (failure: unknown) => {
      for (let i = 0; i < count; i++) reportUnwritten(failure, first);
    };
    try {
      const result = this.#output.write(lines, first.level, first);
      if (isThenable(result)) result.then(undefined, report);
      return undefined;
    } catch (failure) {
      report(failure);
      return { failure };
    }
  }

  #schedule(): void {
    this.#isScheduled = true;
    waiting.add(this);
    atEndOfTurn(() => {
      this.#isScheduled = false;
      waiting.delete(this);
      this.write();
    });
  }
}

/** Joins the lines of one turn of the event loop into few writes. */
export function batched(output: LineOutput): LineOutput {
  listenForExit();
  const batch = new Batch(output);
  return {
    stream: output.stream,
    write: (line, _level, record) => batch.add(line, record),
    async flush() {
      const outcome = batch.write();
      if (outcome) throw outcome.failure;
      await output.flush?.();
    },
  };
}
