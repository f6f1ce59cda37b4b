// The components made their loggers at import. Only this file knows the backend.
import { Loggers, withLevels } from "ignite-logging";
import { LogContext, withContext } from "ignite-logging/context";
import { pinoFactory } from "ignite-logging/pino";
import { startServer } from "./http-api.js";

const context = new LogContext();
Loggers.setDefaultFactory(withContext(withLevels(pinoFactory(), "server.http=debug"), context));

const server = await startServer(context);
for (const table of ["orders", "orders"]) {
  await (await fetch(`${server.url}/${table}`, { method: "PUT" })).text();
}
await server.stop();
await Loggers.flush();
