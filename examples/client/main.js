import { pinoFactory } from "ignite-logging/pino";
import { winstonFactory } from "ignite-logging/winston";
import pino from "pino";
import winston from "winston";
import { startServer } from "../server/http-api.js";
import { Client } from "./client.js";

const server = await startServer();

const onPino = pinoFactory(pino({ level: "debug" }));
const onWinston = winstonFactory(
  winston.createLogger({ level: "debug", transports: new winston.transports.Console() }),
);
const first = Client.builder().address(server.url).loggerFactory(onPino).build();
const second = Client.builder().address(server.url).loggerFactory(onWinston).build();

await first.createTable("orders");
await second.createTable("customers");

await server.stop();
await Promise.all([onPino.flush(), onWinston.flush()]);
