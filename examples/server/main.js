// The components made their loggers at import. Only this file knows the backend.
import { consoleFactory, Loggers, withRedaction } from "ignite-logging";
import { logCrashes } from "ignite-logging/bridges";
import { LogContext, withBacklog, withContext } from "ignite-logging/context";
import { startServer } from "./http-api.js";
import { startReplica } from "./replica.js";

const context = new LogContext();
const output = consoleFactory({ format: "json", destination: "stdout" });
const hidden = withRedaction(output, ["password", "token"]);
Loggers.setDefaultFactory(withContext(withBacklog(hidden, context), context));
logCrashes();

const replica = await startReplica();
const server = await startServer(context, replica.url);

// One request succeeds, one is refused, and one fails. Only the last shows its debug records.
for (const table of ["orders", "orders", "archive"]) {
  await (await fetch(`${server.url}/${table}`, { method: "PUT" })).text();
}
await Promise.all([server.stop(), replica.stop()]);
await Loggers.flush();
