import { expectThat } from "../checks.js";
import type { LogContext } from "../context/log-context.js";
import { AccessLog, type RequestLogOptions } from "./access-log.js";
import { exchangeOf, followRequest, type NodeRequest, type NodeResponse } from "./node-exchange.js";

/** What is used of Fastify's request. */
export interface FastifyRequestLike {
  method: string;
  url: string;
  headers: NodeRequest["headers"];
  raw: NodeRequest;
  routeOptions?: { url?: string };
}

/** What is used of a Fastify instance. */
export interface FastifyLike {
  addHook: (...args: never[]) => unknown;
  server: {
    on(event: "request", listener: (request: NodeRequest, response: NodeResponse) => void): unknown;
  };
}

/** Gives each request of a Fastify app a run with its `requestId`, and an access record. */
export function logFastifyRequests<Request extends FastifyRequestLike = FastifyRequestLike>(
  app: FastifyLike,
  context: LogContext,
  options: RequestLogOptions<Request> = {},
): void {
  expectThat(typeof app?.addHook === "function", "a Fastify instance", app);
  const log = new AccessLog(context, options);
  const addHook = app.addHook.bind(app) as (name: string, hook: unknown) => void;

  addHook("onRequest", (request: Request, reply: { raw: NodeResponse }, done: () => void) => {
    const exchange = exchangeOf(request.raw) ?? followRequest(log, request.raw, reply.raw, request);
    exchange.route = request.routeOptions?.url;
    exchange.enter(done);
  });
  addHook("onError", (request: Request, _reply: unknown, error: unknown, done: () => void) => {
    const exchange = exchangeOf(request.raw);
    if (exchange) exchange.error = error;
    done();
  });
  // Fastify answers a malformed URL before any hook runs.
  app.server.on("request", (raw, response) => {
    if (!response.writableEnded || exchangeOf(raw)) return;
    const { method = "", url = "", headers } = raw;
    followRequest(log, raw, response, { method, url, headers, raw } as Request);
  });
}
