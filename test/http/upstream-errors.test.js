// An HTTP client's error has the status of the server that it called, which is no answer of ours.
import axios from "axios";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import Koa from "koa";
import { expect, test } from "vitest";
import { ADVISED_APPS } from "../support/advised-apps.js";
import { serve } from "../support/servers.js";

/** The status that the client gets, and the access record. */
async function outcomeOf(context, name, handle, options) {
  const logs = new MemoryLoggerFactory();
  setUpLogging({ output: logs });
  const { url } = await serve(
    context,
    await ADVISED_APPS[name]({ factory: logs, handle, options }),
  );
  const { status } = await fetch(`${url}/a`, { method: "POST" });
  const { level, errorData } = await logs.waitFor({ logger: "http" });
  return [status, level, errorData?.message];
}

async function callsRefusingServer(context) {
  const { url } = await serve(context, (_request, response) => response.writeHead(401).end());
  return () => axios.get(url, { proxy: false });
}

const REFUSED = "Request failed with status code 401";

test("Express answers an upstream's 401 with a 500, and writes the error", async (context) => {
  const outcome = await outcomeOf(context, "Express", await callsRefusingServer(context));
  expect(outcome).toEqual([500, "error", REFUSED]);
});

/** Koa's way to an error of http-errors, which Express's own middleware throws too. */
const refuse = (...args) => new Koa().context.throw(401, ...args);

test.for([
  ["one of http-errors", () => refuse()],
  ["one that is not exposed, as a missing file's", () => refuse({ expose: false })],
  ["one with only a status", () => Promise.reject(Object.assign(new Error("No"), { status: 401 }))],
])("Express still answers a refusal of its own: %s", async ([, handle], context) => {
  const outcome = await outcomeOf(context, "Express", handle);
  expect(outcome).toEqual([401, "info", undefined]);
});

test.for(["Fastify", "Koa"])(
  "%s passes the 401 on, and levelFor makes it an error",
  async (name, context) => {
    const levelFor = ({ error }) => (error?.response ? "error" : undefined);
    const handle = await callsRefusingServer(context);
    expect(await outcomeOf(context, name, handle, { levelFor })).toEqual([401, "error", REFUSED]);
  },
);
