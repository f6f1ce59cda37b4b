import { Loggers } from "ignite-logging";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { onTestFinished, test } from "vitest";
import { Client } from "../client/client.js";
import { startServer } from "../server/http-api.js";

test("the server's module-level loggers and an injected client log apart", async () => {
  const serverLogs = new MemoryLoggerFactory();
  const clientLogs = new MemoryLoggerFactory();
  onTestFinished(Loggers.setDefaultFactory(serverLogs));
  const server = await startServer();
  onTestFinished(server.stop);

  await Client.builder().address(server.url).loggerFactory(clientLogs).build().createTable("t");

  serverLogs.assertLogged({ level: "info", fields: { tableName: "t" } });
  serverLogs.assertNotLogged({ logger: "client" });
  clientLogs.assertLogged({ level: "debug", fields: { status: 201 } });
});
