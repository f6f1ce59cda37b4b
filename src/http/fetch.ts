import { expectThat } from "../checks.js";
import type { LogContext } from "../context/log-context.js";
import { isThenable, peek } from "../value/kinds.js";
import { createAccessLog } from "./access-log.js";
import { Exchange } from "./exchange.js";
import { FetchFollower } from "./fetch-follower.js";
import type { FetchLogOptions } from "./options.js";
import { isUnpacked } from "./response-body.js";

const SWITCHING_PROTOCOLS = 101;

/** Never throws: a response that cannot take the header goes out without it. */
function withHeader(response: Response, name: string, value: string): Response {
  try {
    try {
      response.headers.set(name, value);
    } catch {
      // Those of a redirect or of `fetch` are immutable. An upgrade works only as the same object.
      if (response.status === SWITCHING_PROTOCOLS) return response;
      // Deno would send a copy of it as if it were still packed.
      if ("Deno" in globalThis && isUnpacked(response)) return response;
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

/**
 * Returns the handler with a run and an access record for each request. The record is written when
 * the handler gives its response, whose body is not touched, unless `followBody` is set.
 */
export function logFetchRequests<This, Given extends Request, Rest extends unknown[], Result>(
  handler: (this: This, request: Given, ...rest: Rest) => Result,
  context?: LogContext | FetchLogOptions<Given>,
  options?: FetchLogOptions<Given>,
): (this: This, request: Given, ...rest: Rest) => Result {
  expectThat(typeof handler === "function", "a handler that takes a Request", handler);
  const log = createAccessLog(context, options, ["followBody"]);
  const { followBody = false } = log.options as FetchLogOptions<Given>;
  expectThat(typeof followBody === "boolean", "followBody as a boolean", followBody);
  return function (request, ...rest) {
    const { method, url, headers } = request;
    const exchange = new Exchange(log, request, {
      header: (name) => headers.get(name),
      method,
      url,
    });
    // Deno aborts the signal of a request that is upgraded.
    const wantsUpgrade = headers.has("upgrade");
    const follower = new FetchFollower(exchange, request);
    if (!wantsUpgrade) follower.watchSignal();

    function answer(result: unknown): unknown {
      const response = result as Response | undefined;
      // As on Node's response, a framework that has caught an error may pass it on here.
      const err = peek(response, "err");
      if (err !== undefined && err !== null) exchange.fail(err, false);
      const followed = followBody && method !== "HEAD" && response && follower.followBody(response);
      // Bun's handler returns nothing after an upgrade. Otherwise that is a failure.
      const isUpgrade = !response && wantsUpgrade;
      if (!followed) follower.finish(isUpgrade ? SWITCHING_PROTOCOLS : response?.status || 500);
      return response && withHeader(followed || response, log.idHeader, exchange.id);
    }
    function fail(error: unknown): never {
      follower.onFailure(error);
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
