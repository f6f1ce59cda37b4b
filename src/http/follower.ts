import { peek } from "../value/kinds.js";
import { endsWithHead, findServersCut, wasUpgraded } from "./early-end.js";
import type { Exchange } from "./exchange.js";
import type { Emitter, NodeRequest, NodeResponse } from "./node-types.js";

type EmitArgs = Parameters<Emitter["emit"]>;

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

/** Hears a request's events. It binds methods, as closures for each request would cost more. */
export class Follower {
  readonly #exchange: Exchange;
  readonly #request: NodeRequest;
  readonly #response: NodeResponse;
  readonly #socket: NodeRequest["socket"];
  /** The stream that is piped into the response. Not every framework passes its error on. */
  #body: unknown;
  #hasTimedOut = false;
  #isOver = false;

  constructor(exchange: Exchange, request: NodeRequest, response: NodeResponse) {
    this.#exchange = exchange;
    this.#request = request;
    this.#response = response;
    this.#socket = request.socket;
  }

  start(): void {
    const request = this.#request;
    const response = this.#response;
    const socket = this.#socket;
    request.emit = this.#emitInRun.bind(this, request, request.emit);
    response.emit = this.#emitInRun.bind(this, response, response.emit);
    // The client may have left while earlier middleware ran.
    if (socket?.destroyed) queueMicrotask(this.#endEarly.bind(this));
    else if (socket?.on && !response.socket)
      closeWithSocket(socket, response, this.#endEarly.bind(this));
  }

  /** A listener runs in the context of whoever emits, which for these is the connection. */
  #emitInRun(emitter: Emitter, emit: Emitter["emit"], ...args: EmitArgs): boolean {
    return emitter.listenerCount(args[0]) && !this.#exchange.isCurrent
      ? this.#exchange.enter(this.#emit.bind(this, emitter, emit, ...args))
      : this.#emit(emitter, emit, ...args);
  }

  /** To hear of events here is cheaper than a listener, and cannot be undone by others. */
  #emit(emitter: Emitter, emit: Emitter["emit"], ...args: EmitArgs): boolean {
    const result = emit.apply(emitter, args);
    if (emitter !== this.#response) return result;
    const event = args[0];
    if (event === "finish") this.#finish();
    else if (event === "close") this.#close();
    else if (event === "pipe") this.#body = args[1];
    else if (event === "timeout") this.#hasTimedOut = true;
    return result;
  }

  /** A response that never leaves the process, as for Nuxt's own `fetch`, closes before it finishes. */
  #close(): void {
    if (this.#isOver) return;
    const isWhole = this.#response.writableEnded && this.#socket?.destroyed === false;
    if (isWhole && this.#request.httpVersionMajor < 2) this.#finish();
    else this.#endEarly();
  }

  #finish(): void {
    const response = this.#response;
    // Over HTTP/2 it follows any end of the stream. Otherwise it follows `end`, even if that could not
    // write. An imitation of a socket writes at once, before `writableEnded` is set.
    const isComplete =
      this.#request.httpVersionMajor >= 2
        ? response.writableEnded || endsWithHead(this.#request, response)
        : !this.#socket?.destroyed;
    if (!isComplete) this.#endEarly();
    this.#isOver = true;
    this.#exchange.finish(response.statusCode);
  }

  #endEarly(): void {
    if (this.#isOver) return;
    this.#isOver = true;
    const exchange = this.#exchange;
    const response = this.#response;
    if (wasUpgraded(this.#request, response)) {
      exchange.finish(101);
      return;
    }
    const cut = findServersCut(this.#request, response);
    const cause = cut?.cause ?? peek(this.#body, "errored");
    if (cause) exchange.fail(cause, true);
    else if (cut && this.#hasTimedOut)
      exchange.fail(new Error("The server timed the request out"), true);
    exchange.finish(response.headersSent ? response.statusCode : null, cut ? "server" : "client");
  }
}
