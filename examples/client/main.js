// Three clients of one library, each on its user's own logger. Nothing of ignite-logging is imported.
import pino from "pino";
import winston from "winston";
import { startServer } from "../server/http-api.js";
import { Client } from "./client.js";

const server = await startServer();

const loggerByTable = {
  orders: pino({ level: "debug" }),
  customers: winston.createLogger({ level: "debug", transports: new winston.transports.Console() }),
  invoices: console,
};

for (const [table, logger] of Object.entries(loggerByTable)) {
  const client = Client.builder().address(server.url).logger(logger).build();
  await client.createTable(table);
}

await server.stop();
