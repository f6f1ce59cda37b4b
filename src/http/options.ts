import { checkOptions, expectThat } from "../checks.js";
import { checkFunctions } from "../context/work-options.js";
import type { Threshold } from "../levels/level-spec.js";
import type { IgniteLogger } from "../logger/ignite-logger.js";
import type { Fields } from "../record/field-types.js";

/** How a request has ended. */
export interface RequestOutcome {
  /** `null` if none was sent. */
  statusCode: number | null;
  /** The client left, or the server cut the connection. */
  aborted: boolean;
  /** From the request's start to its end, in milliseconds. */
  durationMs: number;
  /** What the handler or its body threw, where that is known. */
  error: unknown;
}

/** How requests get their ids, and what their access records hold. */
export interface RequestLogOptions<Request> {
  /** Writes the access record. By default the logger `http` of the default factory. */
  logger?: IgniteLogger;
  /** Brings the caller's id, and takes the request's back. `x-request-id` by default. */
  idHeader?: string;
  /** A valid W3C `traceparent` header gives the request `trace_id`, `span_id` and `trace_flags`. */
  traceparent?: boolean;
  /** True for a request that gets no access record. It still has its id, and its failure is written. */
  skip?(request: Request): unknown;
  /** The access record's level, `"off"`, or `undefined` for the usual one. */
  levelFor?(outcome: RequestOutcome, request: Request): Threshold | undefined;
  /** More fields for the access record, asked at the end and for a warning. A `path` replaces the path. */
  fields?(request: Request): Fields | undefined;
  /** The id when the caller sent none. A UUID by default. */
  newId?(request: Request): string | number | undefined;
  /**
   * A request that has not ended after this long gets `Request is still running`, once, at `warn` and
   * after its backlog. If the process exits or crashes before that, it gets `Request was cut off by
   * the exit`. A skipped request and a WebSocket get neither.
   */
  warnAfterMs?: number;
}

/** The options of `logFetchRequests`. */
export interface FetchLogOptions<Request> extends RequestLogOptions<Request> {
  /**
   * A request lasts until its response's body has ended, failed or been cancelled, so that a stream
   * which breaks is logged as such. Without it, a request ends when the handler gives its response.
   */
  followBody?: boolean;
}

export function checkRequestOptions<Request>(
  options: RequestLogOptions<Request>,
  ownOptions: readonly string[],
): void {
  checkOptions(options, [
    "logger",
    "levelFor",
    "fields",
    "newId",
    "warnAfterMs",
    ...ownOptions,
    "traceparent",
    "idHeader",
    "skip",
  ]);
  const { idHeader, traceparent = false } = options;
  expectThat(typeof traceparent === "boolean", "traceparent as a boolean", traceparent);
  const isName = typeof idHeader === "string" && /^[\w-]+$/.test(idHeader);
  expectThat(idHeader === undefined || isName, "a header's name", idHeader);
  checkFunctions(options, ["skip", "levelFor", "fields", "newId"]);
}
