import { once } from "node:events";
import { createServer } from "node:http";
import { Loggers } from "ignite-logging";
import { IgniteError } from "ignite-logging/errors";
import { TableStore } from "./table-store.js";

const LOG = Loggers.forName("server.http");

/**
 * Serves `PUT /<table>` on a free loopback port.
 * @param {import("ignite-logging/context").LogContext} context
 */
export async function startServer(context) {
  const tables = new TableStore();
  let requests = 0;

  const server = createServer((request, response) => {
    context.run({ requestId: ++requests }, () => {
      LOG.debug("Request arrived [method={}, path={}]", request.method, request.url);
      if (request.method !== "PUT") return response.writeHead(405).end();
      try {
        tables.create(String(request.url).slice(1));
        return response.writeHead(201).end();
      } catch (e) {
        if (!(e instanceof IgniteError)) {
          LOG.error("Request failed, report this as a bug", e);
          return response.writeHead(500).end();
        }
        // The caller's mistake, so it is no ERROR here.
        LOG.debug("Request was refused", e);
        return response.writeHead(409).end(JSON.stringify({ code: e.code, traceId: e.traceId }));
      }
    });
  });

  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  LOG.info("Server has started [port={}]", port);

  async function stop() {
    await once(server.close(), "close");
    LOG.info("Server has stopped [requests={}]", requests);
  }
  return { url: `http://127.0.0.1:${port}`, stop };
}
