// The entry points take each framework's own objects.
import { createServer } from "node:http";
import type { LoggerService } from "@nestjs/common";
import { trace } from "@opentelemetry/api";
import { logs } from "@opentelemetry/api-logs";
import { LoggerProvider } from "@opentelemetry/sdk-logs";
import { defineConfig } from "eslint/config";
import express, { type Request } from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { Loggers } from "ignite-logging";
import { asConsole, asNestLogger, asPinoLogger } from "ignite-logging/bridges";
import { LogContext } from "ignite-logging/context";
import logging from "ignite-logging/eslint";
import { logFastifyRequests, logFetchRequests, logRequests } from "ignite-logging/http";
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
defineConfig([logging.configs.recommended, { plugins: { logging } }]);
