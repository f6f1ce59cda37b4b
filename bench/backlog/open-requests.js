// Opens requests that each log some debug records, reads the memory, and then lets them all fail.
import { consoleFactory, Loggers } from "ignite-logging";
import { logFetchRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";
import { countingSink } from "../sinks.js";
import { amount, table } from "../values.js";

const [requests, records] = process.argv.slice(2).map(Number);
const destination = countingSink();
setUpLogging({
  output: consoleFactory({ format: "json", levels: "info", destination }),
  backlog: true,
});
const log = Loggers.forName("orders");

const failures = [];
const handler = logFetchRequests(() => {
  for (let i = 0; i < records; i++)
    log.debug("Row was read [table={}, size={}]", table(i), amount(i));
  return new Promise((resolve) =>
    failures.push(() => resolve(new Response(null, { status: 500 }))),
  );
});
const answers = Array.from({ length: requests }, () => handler(new Request("http://127.0.0.1/")));

await new Promise(setImmediate);
globalThis.gc();
const { heapUsed, external } = process.memoryUsage();
for (const fail of failures) fail();
await Promise.all(answers);
console.log(JSON.stringify({ bytes: heapUsed + external, kept: destination.lines - requests }));
