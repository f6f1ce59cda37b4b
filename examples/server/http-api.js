import { Loggers } from "ignite-logging";
import { LogContext } from "ignite-logging/context";
import { IgniteError } from "ignite-logging/errors";
import { logRequests } from "ignite-logging/http";
import { listen } from "./listen.js";
import { replicate } from "./replica.js";
import { TableStore } from "./table-store.js";

const LOG = Loggers.forName("server.http");

/**
 * Serves `PUT /<table>`.
 * @param {string} [replicaUrl]
 */
export async function startServer(replicaUrl) {
  const tables = new TableStore();
  const logRequest = logRequests();

  /**
   * @param {import("node:http").IncomingMessage} request
   * @param {import("node:http").ServerResponse} response
   */
  async function createTable(request, response) {
    if (request.method !== "PUT") return response.writeHead(405).end();
    const table = String(request.url).slice(1);
    LogContext.shared.add({ table });
    try {
      if (replicaUrl) await replicate(replicaUrl, table);
      tables.create(table);
      return response.writeHead(201).end();
    } catch (e) {
      if (!(e instanceof IgniteError)) throw e;
      // The caller's mistake, so it is no ERROR here.
      LOG.debug("Request was refused", e);
      LogContext.shared.add({ errorCode: e.code });
      return response.writeHead(409).end(JSON.stringify({ code: e.code, traceId: e.traceId }));
    }
  }

  const server = await listen((request, response) => {
    // The error is in the access record.
    logRequest(request, response, () => createTable(request, response)).catch(() => {
      response.writeHead(500).end();
    });
  });
  LOG.info("Server has started [port={}]", server.port);
  return server;
}
