export { type OtelOptions, type OtelProvider, otelFactory } from "./otel-factory.js";
export { type TraceApi, withTraceIds } from "./trace-ids.js";
