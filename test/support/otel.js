import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { ROOT } from "./processes.js";

/** `.ci/check-runtimes` points this at other versions, which cannot share one tree. */
const install = process.env.OTEL_INSTALL ?? ROOT;
const require = createRequire(join(install, "package.json"));

export const api = require("@opentelemetry/api");
export const sdk = require("@opentelemetry/sdk-logs");
export const { OTLPLogExporter } = require("@opentelemetry/exporter-logs-otlp-http");
const { AsyncLocalStorageContextManager } = require("@opentelemetry/context-async-hooks");
api.context.setGlobalContextManager(new AsyncLocalStorageContextManager());

const manifest = readFileSync(join(install, "node_modules/@opentelemetry/sdk-logs/package.json"));
const [major, minor] = JSON.parse(manifest).version.split(".").map(Number);
export const isOldSdk = major === 0 && minor < 220;

export function providerWith(processor) {
  const provider = new sdk.LoggerProvider({ processors: [processor] });
  provider.addLogRecordProcessor?.(processor);
  return provider;
}

export function batching(exporter, options) {
  return isOldSdk
    ? new sdk.BatchLogRecordProcessor(exporter, options)
    : new sdk.BatchLogRecordProcessor({ exporter, ...options });
}

export const SPAN = { traceId: "ab".repeat(16), spanId: "cd".repeat(8), traceFlags: 1 };

export function inSpan(action, span = SPAN) {
  return api.context.with(api.trace.setSpanContext(api.context.active(), span), action);
}
