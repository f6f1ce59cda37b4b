import type { AccessLog, Exchange } from "./access-log.js";

interface Emitter {
  on(event: string, listener: () => void): unknown;
  listenerCount(event: string): number;
  emit(event: string, ...args: unknown[]): boolean;
}

/** What is used of Node's `IncomingMessage`. */
export interface NodeRequest extends Emitter {
  method?: string;
  url?: string;
  /** Set by Express, which shortens `url` inside a router. */
  originalUrl?: string;
  headers: Record<string, string | string[] | undefined>;
  httpVersionMajor: number;
  /** An adapter for a serverless platform or a test may have none. */
  socket?: Emitter & { destroyed: boolean };
}

/** What is used of Node's `ServerResponse`. */
export interface NodeResponse extends Emitter {
  statusCode: number;
  headersSent: boolean;
  writableEnded: boolean;
  socket: unknown;
  setHeader(name: string, value: string): unknown;
}

const EXCHANGE: unique symbol = Symbol.for("ignite-logging.exchange");

export function exchangeOf(request: NodeRequest): Exchange | undefined {
  return (request as { [EXCHANGE]?: Exchange })[EXCHANGE];
}

/**
 * A listener runs in the context of whoever emits, which for these is the connection. `after` hears
 * of each event, which is cheaper than a listener and cannot be removed by others.
 */
function emitInRun(emitter: Emitter, exchange: Exchange, after?: (event: string) => void): void {
  const { emit } = emitter;
  function emitAndTell(event: string, args: unknown[]): boolean {
    const result = emit.call(emitter, event, ...args);
    after?.(event);
    return result;
  }
  emitter.emit = (event, ...args) =>
    emitter.listenerCount(event)
      ? exchange.enter(() => emitAndTell(event, args))
      : emitAndTell(event, args);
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
  const exchange = log.begin(given, {
    id: request.headers[log.idHeader],
    method: request.method ?? "",
    url: request.originalUrl ?? request.url ?? "",
  });
  (request as { [EXCHANGE]?: Exchange })[EXCHANGE] = exchange;
  if (!response.headersSent) response.setHeader(log.idHeader, exchange.id);

  const { socket } = request;
  function finish(aborted: boolean): void {
    // pino-http's convention, by which an error handler passes the error on.
    exchange.error ??= (response as { err?: unknown }).err;
    exchange.finish(aborted && !response.headersSent ? null : response.statusCode, aborted);
  }
  const abort = () => finish(true);
  emitInRun(request, exchange);
  emitInRun(response, exchange, (event) => {
    if (event === "close") abort();
    // `finish` also follows a write that failed, and over HTTP/2 any end of the stream.
    else if (event === "finish")
      finish(!response.writableEnded || (request.httpVersionMajor < 2 && !!socket?.destroyed));
  });
  // The client may have left while earlier middleware ran.
  if (socket?.destroyed) queueMicrotask(abort);
  else if (socket?.on && !response.socket) closeWithSocket(socket, response, abort);
  return exchange;
}
