import { mapRecords, wrapFactory } from "../../src/backend/wrap-factory.js";
import { expectThat } from "../../src/checks.js";
import type { LoggerFactory, LoggerFactoryLike, LogRecord } from "../../src/contract.js";
import { mergeFields } from "../../src/record/fields.js";
import { draftOf } from "../../src/record/notes.js";
import { renameTaken } from "../../src/record/rename-fields.js";

interface SpanContext {
  traceId: string;
  spanId: string;
  traceFlags: number;
}

/** What is used of the export `trace` of `@opentelemetry/api`. */
export interface TraceApi {
  getActiveSpan(): { spanContext(): SpanContext } | undefined;
}

const KEYS: ReadonlySet<string> = new Set(["trace_id", "span_id", "trace_flags"]);

function addIds(record: LogRecord, { traceId, spanId, traceFlags }: SpanContext): LogRecord {
  // Without an SDK a span's ids are all zeros. A second wrapper finds its work done.
  if (!/[^0]/.test(traceId) || record.fields.span_id === spanId) return record;
  const draft = draftOf(record);
  const flags = traceFlags.toString(16).padStart(2, "0");
  const ids = { trace_id: traceId, span_id: spanId, trace_flags: flags };
  draft.fields = mergeFields(renameTaken(record.fields, KEYS), ids);
  return draft;
}

/** Adds the active span's `trace_id`, `span_id` and `trace_flags` to each record, as fields. */
export function withTraceIds(factory: LoggerFactoryLike, trace: TraceApi): Required<LoggerFactory> {
  expectThat(typeof trace?.getActiveSpan === "function", "trace from @opentelemetry/api", trace);
  return wrapFactory(factory, (backend) =>
    mapRecords(backend, (record) => {
      const span = trace.getActiveSpan();
      return span ? addIds(record, span.spanContext()) : record;
    }),
  );
}
