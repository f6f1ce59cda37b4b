// The entry points take each framework's own objects.
import { createServer } from "node:http";
import type { LoggerService } from "@nestjs/common";
import { trace } from "@opentelemetry/api";
import { logs } from "@opentelemetry/api-logs";
import { LoggerProvider } from "@opentelemetry/sdk-logs";
import { defineConfig } from "eslint/config";
import express, { type Request } from "express";
import Fastify, { type FastifyInstance, type FastifyRequest } from "fastify";
import { Hono } from "hono";
import { Loggers } from "ignite-logging";
import { asConsole, asNestLogger, asPinoLogger } from "ignite-logging/bridges";
import { LogContext } from "ignite-logging/context";
import logging from "ignite-logging/eslint";
import {
  logFastifyRequests,
  logFetchRequests,
  logRequests,
  type RequestLogOptions,
} from "ignite-logging/http";
import { otelFactory, withTraceIds } from "ignite-logging/opentelemetry";

const LOG = Loggers.forName("a");
const context = new LogContext();

express().use(logRequests(context));
express().use(logRequests(context, { skip: (request) => request.url === "/health" }));
express().use(logRequests(context, { skip: (request: Request) => request.path === "/health" }));
createServer((request, response) => logRequests(context)(request, response, () => response.end()));

const app = Fastify({ loggerInstance: asPinoLogger(LOG) });
logFastifyRequests(app, context, { skip: (request) => request.url === "/health" });
logFastifyRequests(Fastify({ http2: true }), context);
app.get("/", (request) => request.log.child({ a: 1 }).info({ b: 1 }, "Hi"));

const hono = new Hono();
logFetchRequests(hono.fetch, context) satisfies typeof hono.fetch;
const withPort = logFetchRequests((_request, port: number) => new Response(`${port}`), context);
// @ts-expect-error the handler's other arguments keep their types
withPort(new Request(""), "80");

asNestLogger() satisfies LoggerService;
asConsole(LOG) satisfies Pick<Console, "log" | "debug" | "info" | "warn" | "error">;
withTraceIds(otelFactory(new LoggerProvider()), trace);
otelFactory(logs.getLoggerProvider());

express().use(logRequests());
express().use(
  logRequests({ levelFor: ({ statusCode }) => (statusCode === 404 ? "warn" : undefined) }),
);
express().use(
  logRequests({ fields: (request: Request) => ({ agent: request.get("user-agent") }) }),
);
logFastifyRequests(app, { newId: (request) => request.id });
logFetchRequests(hono.fetch, { fields: ({ headers }) => ({ agent: headers.get("user-agent") }) });
logFetchRequests(hono.fetch, { followBody: true, warnAfterMs: 1000 });
// @ts-expect-error Node's servers follow every body
logRequests({ followBody: true });

// The options get Fastify's own request, unless they name another type.
declare module "fastify" {
  interface FastifyRequest {
    tenant: string;
  }
}
logFastifyRequests(app, { fields: (request) => ({ ip: request.ip }) });
logFastifyRequests(Fastify({ http2: true }), context, { skip: ({ tenant }) => tenant === "test" });
// @ts-expect-error it has no such member
logFastifyRequests(app, { skip: (request) => request.nothing });
logFastifyRequests(app, { skip: (request) => request.raw.originalUrl });
logFastifyRequests(app, { skip: (request) => (request as FastifyRequest & { bot: true }).bot });
logFastifyRequests(app, {
  skip: (request: FastifyRequest<{ Params: { id: string } }>) => request.params.id,
  newId: (request) => request.params.id,
});
logFastifyRequests(app, { skip: (request: { url: string }) => request.url });
logFastifyRequests<FastifyRequest>(app, { skip: (request) => request.ip });
logFastifyRequests({ addHook() {}, server: createServer() }, { skip: ({ url }) => url });
export function plugin<App extends FastifyInstance>(
  instance: App,
  options: RequestLogOptions<FastifyRequest>,
): void {
  logFastifyRequests(instance, options);
  logFastifyRequests(instance, { skip: ({ url }) => url });
}

defineConfig([logging.configs.recommended, { plugins: { logging } }]);
