import { Loggers } from "ignite-logging";
import { listen } from "./listen.js";

const LOG = Loggers.forName("server.replica");
const TOKEN = "t0p-s3cret";

/** Another service, which has no room for the table `archive`. */
export function startReplica() {
  return listen((request, response) => {
    response.writeHead(request.url?.startsWith("/archive") ? 507 : 201).end();
  });
}

/**
 * @param {string} replicaUrl
 * @param {string} table
 */
export async function replicate(replicaUrl, table) {
  const request = new Request(`${replicaUrl}/${table}?token=${TOKEN}`, {
    method: "PUT",
    headers: { authorization: `Bearer ${TOKEN}` },
  });
  LOG.debug("Calling the replica", { request });
  const response = await fetch(request);
  if (!response.ok) throw new Error("Replica has refused the table", { cause: response });
}
