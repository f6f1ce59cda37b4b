import { checkOptions, expectThat } from "../checks.js";
import type { Threshold } from "../levels/level-spec.js";
import type { IgniteLogger } from "../logger/ignite-logger.js";
import { reportFailure } from "../reports/notices.js";
import { ignoreRejection } from "../value/log-value.js";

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
  /** More fields for the access record, asked at the end. A `path` among them replaces the path. */
  fields?(request: Request): object | undefined;
  /** The id when the caller sent none. A UUID by default. */
  newId?(request: Request): string | number | undefined;
}

export function checkRequestOptions<Request>(options: RequestLogOptions<Request>): void {
  checkOptions(options, [
    "logger",
    "levelFor",
    "fields",
    "newId",
    "traceparent",
    "idHeader",
    "skip",
  ]);
  const { idHeader, traceparent = false } = options;
  expectThat(typeof traceparent === "boolean", "traceparent as a boolean", traceparent);
  const isName = typeof idHeader === "string" && /^[\w-]+$/.test(idHeader);
  expectThat(idHeader === undefined || isName, "a header's name", idHeader);
  for (const name of ["skip", "levelFor", "fields", "newId"] as const) {
    const given = options[name];
    expectThat(
      given === undefined || typeof given === "function",
      `${name} to be a function`,
      given,
    );
  }
}

/** Runs an option. If it throws, or `read` refuses its answer, that is reported and there is none. */
export function ask<Answer>(
  option: () => unknown,
  read: (answer: unknown) => Answer,
): Answer | undefined {
  try {
    const answer = ignoreRejection(option());
    expectThat(!(answer instanceof Promise), "an answer at once from a request option", answer);
    return answer === undefined || answer === null ? undefined : read(answer);
  } catch (failure) {
    reportFailure(failure);
    return undefined;
  }
}
