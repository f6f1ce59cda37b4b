// Run by .ci/check-next in a copy of examples/next that has been built.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

/** `stop` ends the server, and gives all that it has written. */
async function startServer(t) {
  const args = ["node_modules/next/dist/bin/next", "start", "-H", "127.0.0.1", "-p", "0"];
  const server = spawn(process.execPath, args);
  t.after(() => server.kill("SIGKILL"));
  let output = "";
  for (const stream of [server.stdout, server.stderr]) {
    stream.on("data", (text) => {
      output += text;
    });
  }
  while (!/Ready/.test(output)) await sleep(50, null, { signal: t.signal });
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(output);
  async function stop() {
    server.kill();
    await once(server, "close");
    return output;
  }
  return { url, stop };
}

test("the build warns of nothing in this package", () => {
  const output = readFileSync("build.log", "utf8");
  assert.match(output, /Compiled successfully/);
  assert.doesNotMatch(output, /ignite-logging|Node\.js (API|module)/);
});

test("middleware and an edge route write plain text", { timeout: 60_000 }, async (t) => {
  const { url, stop } = await startServer(t);
  const response = await fetch(`${url}/edge`, { headers: { "x-request-id": "r-edge" } });
  assert.deepEqual([response.status, response.headers.get("x-request-id")], [200, "r-edge"]);
  const { lines, names } = await response.json();
  const output = await stop();

  assert.match(output, /^\S+ \[INFO\]\[middleware\] Seen \[path=\/edge\]$/m);
  assert.match(output, /^\S+ \[INFO\]\[edge\] Answering \[runtime=string\]$/m);
  assert.match(output, /^\[library\] Retrying \[attempt=2\]$/m);
  assert.match(output, /^\S+ \[INFO\].*statusCode=200/m);
  assert.doesNotMatch(output, /ignite-logging|not supported/);
  assert.match(lines.join(), /\[batch\] Put off\n$/);
  assert.ok(names.includes("setUpLogging"));
});

test("the Next.js example logs its requests", { timeout: 60_000 }, async (t) => {
  const { url, stop } = await startServer(t);
  const statuses = [];
  for (const id of ["7", "latest", "0", "13"]) {
    const options = { redirect: "manual", headers: { "x-request-id": `r-${id}` } };
    statuses.push((await fetch(`${url}/orders/${id}`, options)).status);
  }
  const output = await stop();

  assert.deepEqual(statuses, [200, 307, 404, 500]);
  const entries = output.match(/^\{.*/gm).map((line) => JSON.parse(line));
  assert.deepEqual(
    entries.map(({ requestId, level, statusCode }) => [requestId, level, statusCode]),
    [
      ["r-7", "info", undefined],
      ["r-7", "info", 200],
      ["r-latest", "info", 307],
      ["r-0", "info", 404],
      ["r-13", "debug", undefined],
      ["r-13", "error", 500],
    ],
  );
  assert.match(entries[5].err.message, /api_key=\[Redacted\]/);
  assert.doesNotMatch(output, /s3cret/);
});
