import "reflect-metadata";
import { text } from "node:stream/consumers";
import { getRequestListener } from "@hono/node-server";
import { All, Controller, HttpCode, Module, Req, Res } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { asNestLogger } from "ignite-logging/bridges";
import { logFastifyRequests, logFetchRequests, logRequests } from "ignite-logging/http";
import Koa from "koa";

/** As a compiler would apply them. Node has no decorators. */
export function nestModule(path, handle) {
  class Routes {
    handle(request, response) {
      return handle(request, response);
    }
  }
  const target = [
    Routes.prototype,
    "handle",
    Object.getOwnPropertyDescriptor(Routes.prototype, "handle"),
  ];
  Req()(Routes.prototype, "handle", 0);
  Res({ passthrough: true })(Routes.prototype, "handle", 1);
  HttpCode(200)(...target);
  All(path)(...target);
  Controller()(Routes);
  class App {}
  Module({ controllers: [Routes] })(App);
  return App;
}

/**
 * The same application on each framework. `POST /orders/:id` parses its JSON body and awaits
 * `handle({ body, onClose })`, and the framework's own error handler logs through `log`.
 */
export const FRAMEWORKS = {
  "node:http"({ context, options, handle }) {
    const middleware = logRequests(context, options);
    return (request, response) => {
      const route = async () => {
        const chunks = [];
        request.on("data", (chunk) => chunks.push(chunk));
        await new Promise((resolve, reject) => {
          request.on("end", () => {
            const onClose = (listener) => response.on("close", listener);
            handle({ body: JSON.parse(chunks.join("")), onClose }).then(resolve, reject);
          });
        });
        response.end("ok");
      };
      middleware(request, response, route).catch(() => response.writeHead(500).end());
    };
  },

  Express({ context, options, log, handle }) {
    const router = express.Router().post("/:id", async (request, response) => {
      await handle({ body: request.body, onClose: (listener) => response.on("close", listener) });
      response.send("ok");
    });
    return express()
      .use(logRequests(context, options), express.json())
      .use("/orders", router)
      .use((error, _request, response, _next) => {
        log.warn("In the error handler");
        response.err = error;
        response.sendStatus(500);
      });
  },

  async Fastify({ context, options, log, handle }) {
    const app = Fastify();
    logFastifyRequests(app, context, options);
    app.setErrorHandler((_error, _request, reply) => {
      log.warn("In the error handler");
      reply.code(500).send();
    });
    app.post("/orders/:id", async ({ body }, reply) => {
      await handle({ body, onClose: (listener) => reply.raw.on("close", listener) });
      return "ok";
    });
    return (await app.ready()).server;
  },

  Koa({ context, options, handle }) {
    const middleware = logRequests(context, options);
    return new Koa()
      .on("error", () => {})
      .use((ctx, next) => middleware(ctx.req, ctx.res, next))
      .use(async (ctx) => {
        const onClose = (listener) => ctx.res.on("close", listener);
        await handle({ body: JSON.parse(await text(ctx.req)), onClose });
        ctx.body = "ok";
      })
      .callback();
  },

  async Nest({ context, options, factory, handle }) {
    const module = nestModule("orders/:id", async ({ body }, response) => {
      await handle({ body, onClose: (listener) => response.on("close", listener) });
      return "ok";
    });
    const app = await NestFactory.create(module, { logger: asNestLogger(factory) });
    app.use(logRequests(context, options));
    return (await app.init()).getHttpServer();
  },

  Hono({ context, options, log, handle }) {
    const app = new Hono()
      .onError((_error, c) => {
        log.warn("In the error handler");
        return c.text("", 500);
      })
      .post("/orders/:id", async (c) => {
        const onClose = (listener) => c.req.raw.signal.addEventListener("abort", listener);
        await handle({ body: await c.req.json(), onClose });
        return c.text("ok");
      });
    const handler = logFetchRequests(app.fetch, context, options);
    return getRequestListener(handler, { overrideGlobalObjects: false });
  },
};
