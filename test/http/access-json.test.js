// An access record may go straight to JSON. A wrapper of a user's brings the general path back.
import express from "express";
import { consoleFactory, Loggers } from "ignite-logging";
import { LogContext } from "ignite-logging/context";
import { logRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";
import { expect, test, vi } from "vitest";
import { behindWrapper } from "../support/backends.js";
import { serve } from "../support/servers.js";

const context = LogContext.shared;

const app = express()
  .get("/orders/:id", (_request, response) => response.end())
  .use("/inner", (_request, response) =>
    context.run({ step: 1 }, () => {
      context.add({ user: "u1", apiKey: "k-123", method: "mine" });
      response.end();
    }),
  );

async function accessLines(testContext, setUp, wrap, path) {
  const lines = [];
  const destination = { write: (line) => lines.push(line) };
  setUp(wrap(consoleFactory({ format: "json", destination })));
  const { url } = await serve(testContext, express().use(logRequests(), app));
  // Keys and templates are remembered.
  for (let count = 1; count <= 4; count++) {
    await fetch(url + path, { headers: { "x-request-id": "r1" } });
    await vi.waitFor(() => expect(lines).toHaveLength(count), { interval: 1 });
  }
  return lines.map((line) => line.replace(/(time":|durationMs(":|=))[\d.]+/g, "$1"));
}

const SET_UPS = Object.entries({
  "an output alone": (output) => Loggers.setDefaultFactory(output),
  setUpLogging: (output) => setUpLogging({ output }),
});

test.for(
  SET_UPS.flatMap(([name, setUp]) =>
    ["/none", "/orders/7", "/inner", "/token=abc"].map((path) => [path, name, setUp]),
  ),
)("the access record of %s has the same bytes either way, with %s", async (given, testContext) => {
  const [path, , setUp] = given;
  const quick = await accessLines(testContext, setUp, (output) => output, path);
  expect(quick[0]).toContain('"requestId":"r1"');
  expect(quick).toEqual(await accessLines(testContext, setUp, behindWrapper, path));
});
