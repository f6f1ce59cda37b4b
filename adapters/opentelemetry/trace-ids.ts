import { addingFields, expectThat } from "../../src/adapter-kit.js";
import type { LoggerFactory, LoggerFactoryLike } from "../../src/contract.js";

interface SpanContext {
  traceId: string;
  spanId: string;
  traceFlags: number;
}

/** What is used of the export `trace` of `@opentelemetry/api`. */
export interface TraceApi {
  /** The span that is current, if there is one. */
  getActiveSpan():
    | {
        /** The span's ids and flags. */
        spanContext(): SpanContext;
      }
    | undefined;
}

/** Adds the active span's `trace_id`, `span_id` and `trace_flags` to each record, as fields. */
export function withTraceIds(factory: LoggerFactoryLike, trace: TraceApi): Required<LoggerFactory> {
  expectThat(typeof trace?.getActiveSpan === "function", "trace from @opentelemetry/api", trace);
  return addingFields(factory, ({ fields }) => {
    const span = trace.getActiveSpan()?.spanContext();
    // Without an SDK a span's ids are all zeros. A second wrapper finds its work done.
    if (!span || !/[^0]/.test(span.traceId) || fields.span_id === span.spanId) return undefined;
    const flags = span.traceFlags.toString(16).padStart(2, "0");
    return { trace_id: span.traceId, span_id: span.spanId, trace_flags: flags };
  });
}
