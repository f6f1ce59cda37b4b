// The only file that knows the output. main.js imports it first, before any module can log.
import { setUpLogging } from "ignite-logging/setup";

setUpLogging({ format: "auto", fields: { service: "tables" }, backlog: true, crashes: true });
