import express from "express";
import Fastify from "fastify";
import { Loggers } from "ignite-logging";
import { logFastifyRequests, logFetchRequests, logRequests } from "ignite-logging/http";
import { withTraceIds } from "ignite-logging/opentelemetry";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { expect, test } from "vitest";
import { sink } from "../support/backends.js";
import { serve } from "../support/servers.js";

const [TRACE, SPAN] = ["0af7651916cd43dd8448eb211c80319c", "b7ad6b7169203331"];
const HEADER = `00-${TRACE}-${SPAN}-01`;
const IDS = { trace_id: TRACE, span_id: SPAN, trace_flags: "01" };
const ON = { traceparent: true };
const handle = () => Loggers.forName("a").info("Handling");

const viaFetch = (traceparent, options = ON) =>
  logFetchRequests(
    () => new Response(handle()),
    options,
  )(new Request("http://127.0.0.1/", { headers: { traceparent } }));

function inMemory(wrap = (logs) => logs) {
  const logs = new MemoryLoggerFactory();
  setUpLogging({ output: wrap(logs) });
  return logs;
}

const headers = { traceparent: HEADER };
test.for(
  Object.entries({
    logFetchRequests: () => viaFetch(HEADER),
    async logRequests(context) {
      const app = express().use(logRequests(ON), (_request, response) => response.end(handle()));
      await fetch((await serve(context, app)).url, { headers });
    },
    async logFastifyRequests() {
      const app = Fastify();
      logFastifyRequests(app, ON);
      await app.get("/", () => `${handle()}`).inject({ url: "/", headers });
    },
  }),
)("%s gives the ids to the request's records", async ([, request], context) => {
  const logs = inMemory();
  await request(context);
  await logs.waitFor({ logger: "http", fields: IDS });
  logs.assertLogged({ logger: "a", fields: IDS });
});

test.for([
  [`01-${TRACE}-${SPAN}-01-more`, ON, TRACE],
  [HEADER, {}, undefined],
  [`${HEADER}-more`, ON, undefined],
  [HEADER.toUpperCase(), ON, undefined],
  [`ff-${TRACE}-${SPAN}-01`, ON, undefined],
  [`00-${"0".repeat(32)}-${SPAN}-01`, ON, undefined],
  [`00-${TRACE}-${"0".repeat(16)}-01`, ON, undefined],
  [`${HEADER}, ${HEADER}`, ON, undefined],
])("%s with %j gives %s", ([header, options, id]) => {
  const logs = inMemory();
  viaFetch(header, options);
  expect(logs.records.map(({ fields }) => fields.trace_id)).toEqual([id, id]);
});

test("an active span's ids win", () => {
  const span = { traceId: TRACE, spanId: "1".repeat(16), traceFlags: 0 };
  const trace = { getActiveSpan: () => ({ spanContext: () => span }) };
  const logs = inMemory((output) => withTraceIds(output, trace));
  viaFetch(HEADER);
  const { requestId: _, ...fields } = logs.records[0].fields;
  expect(fields).toEqual({ trace_id: TRACE, span_id: span.spanId, trace_flags: "00" });
});

test.for([
  ["portable", "trace_id"],
  ["google", "logging.googleapis.com/trace"],
  ["lambda", "trace_id"],
  ["ecs", "trace.id"],
  ["datadog", "trace_id"],
])("the id reaches the key that %s has", ([format, key]) => {
  const { stream, entries } = sink();
  setUpLogging({ format, destination: stream });
  viaFetch(HEADER);
  expect(entries().map((entry) => entry[key])).toEqual([TRACE, TRACE]);
});
