import { expectThat } from "../checks.js";
import type { LogContext } from "../context/log-context.js";
import { isThenable } from "../value/kinds.js";
import { createAccessLog } from "./access-log.js";
import { Exchange } from "./exchange.js";
import type { RequestLogOptions } from "./options.js";

const SWITCHING_PROTOCOLS = 101;

/** Never throws: a response that cannot take the header goes out without it. */
function withHeader(response: Response, name: string, value: string): Response {
  try {
    try {
      response.headers.set(name, value);
    } catch {
      // Those of a redirect or of `fetch` are immutable. An upgrade works only as the same object.
      if (response.status === SWITCHING_PROTOCOLS) return response;
      const headers = new Headers(response.headers);
      headers.set(name, value);
      const { status, statusText } = response;
      return new Response(response.body, { status, statusText, headers });
    }
  } catch {
    // `Response.error()`, or no Response at all.
  }
  return response;
}

/** Returns a function that stops watching. */
function watchAbort<Given>(signal: AbortSignal | undefined, exchange: Exchange<Given>): () => void {
  if (!signal) return () => {};
  const abort = () => exchange.finish(null, "client");
  if (signal.aborted) abort();
  signal.addEventListener("abort", abort);
  // Where the runtime calls this method, the handler's own listeners get the run too.
  const { dispatchEvent } = signal;
  signal.dispatchEvent = (event) => exchange.enter(() => dispatchEvent.call(signal, event));
  return () => signal.removeEventListener("abort", abort);
}

/**
 * Returns the handler with a run and an access record for each request. The record is written when
 * the handler gives its response, whose body is not touched.
 */
export function logFetchRequests<This, Given extends Request, Rest extends unknown[], Result>(
  handler: (this: This, request: Given, ...rest: Rest) => Result,
  context?: LogContext | RequestLogOptions<Given>,
  options?: RequestLogOptions<Given>,
): (this: This, request: Given, ...rest: Rest) => Result {
  expectThat(typeof handler === "function", "a handler that takes a Request", handler);
  const log = createAccessLog(context, options);
  return function (request, ...rest) {
    const { method, url, headers } = request;
    const exchange = new Exchange(log, request, {
      header: (name) => headers.get(name),
      method,
      url,
    });
    // Deno aborts the signal of a request that is upgraded.
    const wantsUpgrade = headers.has("upgrade");
    const stopWatching = watchAbort(wantsUpgrade ? undefined : request.signal, exchange);

    function answer(result: unknown): unknown {
      stopWatching();
      const response = result as Response | undefined;
      // Bun's handler returns nothing after an upgrade. Otherwise that is a failure.
      const isUpgrade = !response && wantsUpgrade;
      exchange.finish(isUpgrade ? SWITCHING_PROTOCOLS : response?.status || 500);
      return response && withHeader(response, log.idHeader, exchange.id);
    }
    function fail(error: unknown): never {
      stopWatching();
      // What only passes the client's abort on is no failure.
      if (!request.signal?.aborted || error !== request.signal.reason) exchange.fail(error, false);
      exchange.finish(500);
      throw error;
    }

    let result: unknown;
    try {
      result = exchange.enter(() => handler.call(this, request, ...rest));
    } catch (error) {
      fail(error);
    }
    return (isThenable(result) ? result.then(answer, fail) : answer(result)) as Result;
  };
}
