import type { JsonObject } from "../contract.js";

const TRACEPARENT =
  /^(?!ff)([\da-f]{2})-(?!0{32})([\da-f]{32})-(?!0{16})([\da-f]{16})-([\da-f]{2})(-.*)?$/;

/** The fields that `withTraceIds` writes, from a W3C `traceparent` header if it is valid. */
export function traceFieldsOf(header: unknown): JsonObject | undefined {
  const parts = typeof header === "string" && TRACEPARENT.exec(header);
  if (!parts) return undefined;
  const [, version, traceId = "", spanId = "", flags = "", more] = parts;
  // Only a later version may add parts.
  if (version === "00" && more) return undefined;
  return { trace_id: traceId, span_id: spanId, trace_flags: flags };
}
