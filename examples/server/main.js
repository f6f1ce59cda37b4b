import "./logging.js";
import { Loggers } from "ignite-logging";
import { startServer } from "./http-api.js";
import { startReplica } from "./replica.js";

const replica = await startReplica();
const server = await startServer(replica.url);

// One request succeeds, one is refused, and one fails. Only the last shows its debug records.
for (const table of ["orders", "orders", "archive"]) {
  await (await fetch(`${server.url}/${table}`, { method: "PUT" })).text();
}
await Promise.all([server.stop(), replica.stop()]);
await Loggers.flush();
