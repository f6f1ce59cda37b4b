// Every entry point that needs no peer, on the edge runtime.
import { consoleFactory, Loggers } from "ignite-logging";
import * as any from "ignite-logging/any";
import * as bridges from "ignite-logging/bridges";
import * as context from "ignite-logging/context";
import * as errors from "ignite-logging/errors";
import * as http from "ignite-logging/http";
import * as layouts from "ignite-logging/layouts";
import * as setup from "ignite-logging/setup";
import * as testing from "ignite-logging/testing";

export const runtime = "edge";

export const GET = http.logFetchRequests(async () => {
  Loggers.forName("edge").info("Answering [runtime={}]", typeof EdgeRuntime);
  Loggers.forName("library", any.factoryFor(console)).warn("Retrying [attempt={}]", 2);

  const lines = [];
  const batching = consoleFactory({ batch: true, destination: { write: (l) => lines.push(l) } });
  Loggers.forName("batch", batching).info("Put off");
  await new Promise((resolve) => setTimeout(resolve, 20));

  const entryPoints = [any, bridges, context, errors, http, layouts, setup, testing];
  return Response.json({ lines, names: entryPoints.flatMap(Object.keys) });
});
