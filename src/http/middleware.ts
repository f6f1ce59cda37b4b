import type { LogContext } from "../context/log-context.js";
import { createAccessLog } from "./access-log.js";
import type { Exchange } from "./exchange.js";
import { exchangeOf, followRequest } from "./node-exchange.js";
import type { NodeRequest, NodeResponse } from "./node-types.js";
import type { RequestLogOptions } from "./options.js";
import { patternOf } from "./request-path.js";

interface ExpressRequest extends NodeRequest {
  baseUrl?: unknown;
  params?: object;
  route?: { path?: unknown };
}

/**
 * Express sets `params` at each router and route that matches. It keeps no router's pattern, and
 * has forgotten its `baseUrl` once an error leaves it.
 */
function noteRoute(request: ExpressRequest, exchange: Exchange): void {
  const ofRouters: [string, unknown][] = [];
  let current: object | undefined;
  let seenRoute: unknown;
  function set(params: object | undefined): void {
    current = params;
    exchange.noteParams(params);
    const { route, baseUrl = "" } = request;
    const entries = Object.entries(params ?? {});
    if (route !== seenRoute) {
      seenRoute = route;
      if (route?.path !== undefined)
        exchange.route = patternOf(`${baseUrl}`, ofRouters) + route.path;
    } else {
      const isNew = ([name, value]: [string, unknown]) =>
        !ofRouters.some(([a, b]) => a === name && b === value);
      ofRouters.push(...entries.filter(isNew));
    }
  }
  set(request.params);
  Object.defineProperty(request, "params", {
    get: () => current,
    set,
    enumerable: true,
    configurable: true,
  });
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
 * A middleware that gives each request a `requestId` for all its records, and an access record.
 * It returns what `next` does, and sees the error if that throws or rejects.
 *
 * @example
 * app.use(logRequests({ skip: (request) => request.url === "/health" }));
 */
export function logRequests<Request extends NodeRequest = NodeRequest>(
  context?: LogContext | RequestLogOptions<Request>,
  options?: RequestLogOptions<Request>,
): <Result>(request: Request, response: NodeResponse, next: () => Result) => Result {
  const log = createAccessLog(context, options);
  return <Result>(request: Request, response: NodeResponse, next: () => Result) => {
    const known = exchangeOf(request);
    const exchange = known ?? followRequest(log, request, response, request);
    if (!known && "baseUrl" in request) noteRoute(request, exchange);
    function fail(error: unknown): never {
      exchange.fail(error, response.headersSent);
      keepHeader(response, log.idHeader, exchange.id);
      throw error;
    }
    try {
      const result = known ? exchange.enter(next) : log.context.enter(exchange.run, next);
      return result instanceof Promise ? (result.catch(fail) as Result) : result;
    } catch (error) {
      return fail(error);
    }
  };
}
