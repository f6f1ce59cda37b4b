// Text to the terminal, and OTLP to a collector: node examples/opentelemetry.js <URL of /v1/logs>
import { OTLPLogExporter } from "@opentelemetry/exporter-logs-otlp-http";
import { BatchLogRecordProcessor, LoggerProvider } from "@opentelemetry/sdk-logs";
import { combineFactories, consoleFactory, Loggers } from "ignite-logging";
import { otelFactory } from "ignite-logging/opentelemetry";

const [url] = process.argv.slice(2);
if (!url) throw new Error("Give the collector's URL, such as http://127.0.0.1:4318/v1/logs");

const exporter = new OTLPLogExporter({ url });
const provider = new LoggerProvider({ processors: [new BatchLogRecordProcessor({ exporter })] });
const terminal = consoleFactory({ destination: "stdout", levels: "debug" });
Loggers.setDefaultFactory(combineFactories(terminal, otelFactory(provider)));

const LOG = Loggers.forName("ignite.table");
LOG.debug("Only the terminal has this level on");
LOG.info("Table was created [tableName={}, partitions={}]", "orders", 25);

await Loggers.flush();
await provider.shutdown();
