// Each framework, set up as the docs advise. `POST /a` reads the body and awaits `handle(answer)`,
// whose result is the response's text or stream. `answer()` responds at once. `/ws` is a WebSocket.
import { createServer, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import websocket from "@fastify/websocket";
import { getRequestListener } from "@hono/node-server";
import { HttpException, StreamableFile } from "@nestjs/common";
import { BaseExceptionFilter, NestFactory } from "@nestjs/core";
import express from "express";
import expressWs from "express-ws";
import Fastify, { LogController } from "fastify";
import { Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { Loggers } from "ignite-logging";
import { asNestLogger, asPinoLogger } from "ignite-logging/bridges";
import { logFastifyRequests, logFetchRequests, logRequests } from "ignite-logging/http";
import Koa from "koa";
import { WebSocketServer } from "ws";
import { nestModule } from "./frameworks.js";

const send = (body, response) => (body?.pipe ? pipeline(body, response) : response.end(body));
const refusal = () => Object.assign(new Error("No such order"), { status: 404, statusCode: 404 });

export const ADVISED_APPS = {
  "node:http"({ context, options, handle }) {
    const log = logRequests(context, options);
    const sockets = new WebSocketServer({ noServer: true });
    return createServer((request, response) => {
      log(request, response, async () => {
        await text(request);
        await send(await handle({ answer: () => response.end(), refusal }), response);
      }).catch((error) => response.headersSent || response.writeHead(error.status ?? 500).end());
    }).on("upgrade", (request, socket, head) => {
      log(request, new ServerResponse(request), () =>
        sockets.handleUpgrade(request, socket, head, () => {}),
      );
    });
  },

  Express({ context, options, handle }) {
    const app = express();
    const server = createServer(app);
    expressWs(app, server);
    app.use(logRequests(context, options), express.text({ type: "*/*" }));
    app.ws("/ws", () => {});
    app.post("/a", async (_request, response) => {
      await send(await handle({ answer: () => response.end(), refusal }), response);
    });
    app.use((err, _request, response, _next) => {
      response.err = err;
      const status = err.response ? 500 : (err.status ?? 500);
      if (!response.headersSent) response.sendStatus(status);
      else if (!response.writableEnded) response.destroy();
    });
    return server;
  },

  async Fastify({ context, options, factory, handle }) {
    const app = Fastify({
      loggerInstance: asPinoLogger(Loggers.forName("fastify", factory)),
      logController: new LogController({ disableRequestLogging: true }),
    });
    logFastifyRequests(app, context, options);
    await app.register(websocket);
    app.get("/ws", { websocket: true }, () => {});
    app.post("/a", (_request, reply) => handle({ answer: () => void reply.send(), refusal }));
    return (await app.ready()).server;
  },

  Koa({ context, options, handle }) {
    const log = logRequests(context, options);
    const app = new Koa().use((ctx, next) => log(ctx.req, ctx.res, next));
    app.on("error", (error, ctx) => {
      if (!error.headerSent) ctx.res.err = error;
    });
    app.use(async (ctx) => {
      await text(ctx.req);
      ctx.body = await handle({ answer: () => ctx.res.writeHead(200).end(), refusal });
    });
    return createServer(app.callback());
  },

  async Nest({ context, options, factory, handle }) {
    class PassErrorOn extends BaseExceptionFilter {
      catch(err, host) {
        if (err instanceof HttpException) host.switchToHttp().getResponse().err = err;
        super.catch(err, host);
      }
    }
    const module = nestModule("a", async (_request, response) => {
      const body = await handle({
        answer: () => response.end(),
        refusal: () => new HttpException("No", 404),
      });
      return body?.pipe ? new StreamableFile(body) : body;
    });
    const app = await NestFactory.create(module, { logger: asNestLogger(factory) });
    app.use(logRequests(context, options), express.text({ type: "*/*" }));
    app.useGlobalFilters(new PassErrorOn(app.getHttpAdapter()));
    return (await app.init()).getHttpServer();
  },

  Hono({ context, options, factory, handle }) {
    const app = new Hono().use(async (c, next) => {
      await next();
      if (c.error && c.res.status >= 400 && c.res.status < 500)
        Object.assign(c.res, { err: c.error });
    });
    app.post("/a", async (c) => {
      await c.req.text();
      const body = await handle({ refusal: () => new HTTPException(404) });
      return new Response(body?.pipe ? Readable.toWeb(body) : body);
    });
    app.onError((error) => {
      if (!(error instanceof HTTPException)) throw error;
      if (error.status >= 500) Loggers.forName("app", factory).error(error);
      return error.getResponse();
    });
    const handler = logFetchRequests(app.fetch, context, options);
    return createServer(getRequestListener(handler, { overrideGlobalObjects: false }));
  },
};
