import type { LogContext } from "../context/log-context.js";
import { AccessLog, type Exchange, type RequestLogOptions } from "./access-log.js";
import { exchangeOf, followRequest, type NodeRequest, type NodeResponse } from "./node-exchange.js";

/** Express sets `route` on a match, and has forgotten the router's `baseUrl` once an error leaves it. */
function noteRoute(
  request: NodeRequest & { baseUrl?: unknown; route?: unknown },
  exchange: Exchange,
) {
  let current: unknown;
  const set = (route: unknown) => {
    current = route;
    const path = (route as { path?: unknown } | undefined)?.path;
    if (path !== undefined) exchange.route = `${request.baseUrl ?? ""}${path}`;
  };
  set(request.route);
  Object.defineProperty(request, "route", { get: () => current, set, configurable: true });
}

/** Koa removes every header before it answers with an error. */
function keepHeader(response: NodeResponse, name: string, value: string): void {
  const target = response as NodeResponse & { removeHeader(name: string): void };
  const { removeHeader } = target;
  target.removeHeader = (removed) => {
    removeHeader.call(target, removed);
    if (removed.toLowerCase() === name) target.setHeader(name, value);
  };
}

/**
 * A middleware that gives each request a run with its `requestId`, and an access record. It returns
 * what `next` does, and sees the error if that throws or rejects.
 */
export function logRequests<Request extends NodeRequest = NodeRequest>(
  context: LogContext,
  options: RequestLogOptions<Request> = {},
): <Result>(request: Request, response: NodeResponse, next: () => Result) => Result {
  const log = new AccessLog(context, options);
  return <Result>(request: Request, response: NodeResponse, next: () => Result) => {
    const known = exchangeOf(request);
    const exchange = known ?? followRequest(log, request, response, request);
    if (!known && "baseUrl" in request) noteRoute(request, exchange);
    function fail(error: unknown): never {
      exchange.error = error;
      keepHeader(response, log.idHeader, exchange.id);
      throw error;
    }
    try {
      const result = exchange.enter(next);
      return result instanceof Promise ? (result.catch(fail) as Result) : result;
    } catch (error) {
      return fail(error);
    }
  };
}
