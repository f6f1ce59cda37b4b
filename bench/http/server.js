// A real server in one of several set-ups. With logging, each request gets an id, a record and an access record.
import { AsyncLocalStorage } from "node:async_hooks";
import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import { countingSink } from "../sinks.js";
import { amount, table } from "../values.js";

const sink = countingSink();
let served = 0;

function genReqId(request, response) {
  const id = request.headers["x-request-id"] ?? randomUUID();
  response.setHeader("x-request-id", id);
  return id;
}

async function withPinoHttp(options) {
  const { default: pinoHttp } = await import("pino-http");
  const attach = pinoHttp({ base: null, genReqId, ...options }, sink);
  return (request, response) => {
    attach(request, response);
    const [name, total] = [table(served), amount(served++)];
    request.log.info({ name, total }, `Order was read [name=${name}, total=${total}]`);
    response.end("ok");
  };
}

async function withIgnite(options) {
  const { consoleFactory, Loggers } = await import("ignite-logging");
  const { LogContext, withContext } = await import("ignite-logging/context");
  const { logRequests } = await import("ignite-logging/http");
  const context = new LogContext();
  const output = consoleFactory({ format: "json", levels: "info", destination: sink });
  Loggers.setDefaultFactory(withContext(output, context));
  const log = Loggers.forName("orders");
  const middleware = logRequests(context, options);
  return (request, response) =>
    middleware(request, response, () => {
      log.info("Order was read [name={}, total={}]", table(served), amount(served++));
      response.end("ok");
    });
}

const LISTENERS = {
  none: async () => (_request, response) => response.end("ok"),

  /** No record: what the id and a context that follows the request cost by themselves. */
  async contextOnly() {
    const storage = new AsyncLocalStorage();
    return (request, response) =>
      storage.run(genReqId(request, response), () => response.end("ok"));
  },

  pinoHttp: () => withPinoHttp(),

  /** Cut down to the facts of our access record. Its own serializers also write the headers. */
  pinoHttpTrimmed: () =>
    withPinoHttp({
      wrapSerializers: false,
      serializers: {
        req: ({ id, method, url }) => ({ id, method, path: url.split("?")[0] }),
        res: ({ statusCode }) => ({ statusCode }),
      },
    }),

  ignite: () => withIgnite(),

  igniteWarning: () => withIgnite({ warnAfterMs: 60_000 }),
};

const server = createServer(await LISTENERS[process.argv[2]]());
server.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("message", () => {
  const { user, system } = process.cpuUsage();
  process.send({ micros: user + system, lines: sink.lines, last: sink.last });
});
process.on("disconnect", () => process.exit());
