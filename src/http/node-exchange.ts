import { peek } from "../value/kinds.js";
import { findServersCut, wasUpgraded } from "./early-end.js";
import { type AccessLog, Exchange } from "./exchange.js";
import type { Emitter, NodeRequest, NodeResponse } from "./node-types.js";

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

/**
 * A listener runs in the context of whoever emits, which for these is the connection. `after` hears
 * of each event, which is cheaper than a listener and cannot be removed by others.
 */
function emitInRun(
  emitter: Emitter,
  exchange: Exchange,
  after?: (event: string, detail: unknown) => void,
): void {
  const { emit } = emitter;
  function emitAndTell(event: string, args: unknown[]): boolean {
    const result = emit.call(emitter, event, ...args);
    after?.(event, args[0]);
    return result;
  }
  // Declared, as one that is assigned straight to a property would start in V8's old generation.
  function emitInside(event: string, ...args: unknown[]): boolean {
    return emitter.listenerCount(event)
      ? exchange.enter(() => emitAndTell(event, args))
      : emitAndTell(event, args);
  }
  emitter.emit = emitInside;
}

const waitingOn = new WeakMap<Emitter, Set<() => void>>();

/** A pipelined response that waits for its turn hears nothing of the connection's end. */
function closeWithSocket(socket: Emitter, response: Emitter, close: () => void): void {
  const waiting = waitingOn.get(socket) ?? new Set();
  if (!waitingOn.has(socket)) {
    waitingOn.set(socket, waiting);
    socket.on("close", () => {
      for (const each of waiting) each();
    });
  }
  waiting.add(close);
  response.on("close", () => waiting.delete(close));
}

/** Follows a request to its end. `given` is what the framework calls the request. */
export function followRequest<Request>(
  log: AccessLog<Request>,
  request: NodeRequest,
  response: NodeResponse,
  given: Request,
): Exchange {
  const exchange = new Exchange(log, given, {
    id: request.headers[log.idHeader],
    method: request.method ?? "",
    url: request.originalUrl ?? request.url ?? "",
  }) as Exchange;
  (request as Followed)[EXCHANGE] = (response as Followed)[EXCHANGE] = exchange;
  if (!response.headersSent) response.setHeader(log.idHeader, exchange.id);
  const earlier = (response as { err?: unknown }).err;
  Object.defineProperty(response, "err", ERR);
  if (earlier) ERR.set.call(response, earlier);

  const { socket } = request;
  /** The stream that is piped into the response. Not every framework passes its error on. */
  let body: unknown;
  let hasTimedOut = false;
  let isOver = false;

  function endEarly(): void {
    if (isOver) return;
    isOver = true;
    if (wasUpgraded(request, response)) {
      exchange.finish(101);
      return;
    }
    const cut = findServersCut(request, response);
    const cause = cut?.cause ?? peek(body, "errored");
    if (cause) exchange.fail(cause, true);
    else if (cut && hasTimedOut) exchange.fail(new Error("The server timed the request out"), true);
    exchange.finish(response.headersSent ? response.statusCode : null, cut ? "server" : "client");
  }

  emitInRun(request, exchange);
  emitInRun(response, exchange, (event, detail) => {
    if (event === "pipe") body = detail;
    else if (event === "timeout") hasTimedOut = true;
    else if (event === "close") endEarly();
    else if (event === "finish") {
      // It also follows a write that failed, and over HTTP/2 any end of the stream.
      if (!response.writableEnded || (request.httpVersionMajor < 2 && socket?.destroyed))
        endEarly();
      isOver = true;
      exchange.finish(response.statusCode);
    }
  });
  // The client may have left while earlier middleware ran.
  if (socket?.destroyed) queueMicrotask(endEarly);
  else if (socket?.on && !response.socket) closeWithSocket(socket, response, endEarly);
  return exchange;
}
