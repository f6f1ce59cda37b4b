// Run with: node --test examples/testing/memory.node.js
import { test } from "node:test";
import { Loggers } from "ignite-logging";
import { IgniteError } from "ignite-logging/errors";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { Client } from "../client/client.js";
import { startServer } from "../server/http-api.js";

test("a refused request is logged by the server's default and the client's own factory", async (t) => {
  const [byDefault, injected] = [new MemoryLoggerFactory(), new MemoryLoggerFactory()];
  const restore = Loggers.setDefaultFactory(byDefault);
  const server = await startServer();
  t.after(() => server.stop().finally(restore));
  const client = Client.builder().address(server.url).loggerFactory(injected).build();

  await client.createTable("orders");
  const refusal = byDefault.waitFor({ error: IgniteError }, { timeoutMs: 10_000 });
  await client.createTable("orders");

  await refusal;
  injected.assertLogged({ message: /status=409/ });
});
