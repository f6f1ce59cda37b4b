import { expectThat } from "../checks.js";
import type { LogContext } from "../context/log-context.js";
import { createAccessLog } from "./access-log.js";
import { exchangeOf, followRequest } from "./node-exchange.js";
import type { NodeRequest, NodeResponse } from "./node-types.js";
import type { RequestLogOptions } from "./options.js";

/** What is used of Fastify's request. */
export interface FastifyRequestLike {
  id?: string;
  method: string;
  url: string;
  headers: NodeRequest["headers"];
  raw: NodeRequest;
  params?: unknown;
  routeOptions?: { url?: string };
}

/** What is used of a Fastify instance. */
export interface FastifyLike {
  addHook: (...args: never[]) => unknown;
  server: {
    on(event: "request", listener: (request: NodeRequest, response: NodeResponse) => void): unknown;
  };
}

/** Fastify's own type of request, with what plugins have declared on it. */
type RequestOf<App> = App extends {
  errorHandler(error: never, request: infer Request, reply: never): unknown;
}
  ? Request
  : unknown;

/** Gives each request of a Fastify app a run with its `requestId`, and an access record. */
export function logFastifyRequests<
  Request extends FastifyRequestLike = FastifyRequestLike,
  App extends FastifyLike = FastifyLike,
>(
  app: App,
  context?: LogContext | RequestLogOptions<Request & RequestOf<App>>,
  options?: RequestLogOptions<Request & RequestOf<App>>,
): void {
  expectThat(typeof app?.addHook === "function", "a Fastify instance", app);
  const log = createAccessLog<Request>(context, options);
  const addHook = app.addHook.bind(app) as (name: string, hook: unknown) => void;

  addHook("onRequest", (request: Request, reply: { raw: NodeResponse }, done: () => void) => {
    const exchange = exchangeOf(request.raw) ?? followRequest(log, request.raw, reply.raw, request);
    exchange.route = request.routeOptions?.url;
    exchange.noteParams(request.params);
    exchange.enter(done);
  });
  addHook(
    "onError",
    (request: Request, reply: { raw: NodeResponse }, error: unknown, done: () => void) => {
      exchangeOf(request.raw)?.fail(error, reply.raw.headersSent);
      done();
    },
  );
  // Fastify answers a malformed URL before any hook runs.
  app.server.on("request", (raw, response) => {
    if (!response.writableEnded || exchangeOf(raw)) return;
    const { method = "", url = "", headers } = raw;
    followRequest(log, raw, response, { method, url, headers, raw } as Request);
  });
}
