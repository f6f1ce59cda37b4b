import { type AccessLog, Exchange } from "./exchange.js";
import { Follower } from "./follower.js";
import type { NodeRequest, NodeResponse } from "./node-types.js";
import { closeOutsideRequests } from "./server-close.js";

const EXCHANGE: unique symbol = Symbol.for("ignite-logging.exchange");
const PASSED_ON: unique symbol = Symbol.for("ignite-logging.err");

interface Followed {
  [EXCHANGE]?: Exchange;
  [PASSED_ON]?: unknown;
}

export function exchangeOf(message: NodeRequest | NodeResponse): Exchange | undefined {
  return (message as Followed)[EXCHANGE];
}

/** `response.err` is pino-http's convention, by which an error handler passes the error on. */
const ERR = {
  configurable: true,
  get(this: Followed): unknown {
    return this[PASSED_ON];
  },
  set(this: Followed & NodeResponse, error: unknown): void {
    this[PASSED_ON] = error;
    if (error !== undefined && error !== null) this[EXCHANGE]?.fail(error, this.headersSent);
  },
};

/** Follows a request to its end. `given` is what the framework calls the request. */
export function followRequest<Request>(
  log: AccessLog<Request>,
  request: NodeRequest,
  response: NodeResponse,
  given: Request,
): Exchange {
  const exchange = new Exchange(log, given, {
    header: (name) => request.headers[name],
    method: request.method ?? "",
    url: request.originalUrl ?? request.url ?? "",
  }) as Exchange;
  (request as Followed)[EXCHANGE] = (response as Followed)[EXCHANGE] = exchange;
  if (!response.headersSent) response.setHeader(log.idHeader, exchange.id);
  const earlier = (response as { err?: unknown }).err;
  Object.defineProperty(response, "err", ERR);
  if (earlier) ERR.set.call(response, earlier);
  closeOutsideRequests(request, log.context);
  new Follower(exchange, request, response).start();
  return exchange;
}
