import { spawn } from "node:child_process";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { finish, ROOT } from "../support/processes.js";
import { serve } from "../support/servers.js";

async function node(...args) {
  const result = await finish(spawn(process.execPath, args, { cwd: ROOT, timeout: 50_000 }));
  expect(result.code, result.stderr).toBe(0);
  return result;
}
const entriesOf = (stdout) => stdout.match(/.+/g).map((line) => JSON.parse(line));

describe.concurrent("the examples run and end by themselves", () => {
  test("the demo writes the same sentence on five backends", async () => {
    const { stdout, stderr } = await node("examples/demo.js");
    expect(stdout.match(/Table was created \[tableName=orders, partitions=25\]/g)).toHaveLength(5);
    expect(stderr).toBe("");
  });

  test("the server tells the whole story of the request that fails, and no secret", async () => {
    const { stdout } = await node("examples/server/main.js");
    const entries = entriesOf(stdout);
    expect(entries).toMatchObject([
      { logger: "server.http" },
      { logger: "server.table", requestId: entries[2].requestId },
      { logger: "http", statusCode: 201, table: "orders" },
      { logger: "http", statusCode: 409, errorCode: "IGN-TBL-0001" },
      { level: "debug", request: { method: "PUT" }, requestId: entries[5].requestId },
      { level: "error", statusCode: 500, err: { cause: { status: 507 } } },
    ]);
    expect(stdout).not.toContain("s3cret");
  });

  test("the worker tells the story of each attempt that fails, and of the customer who is helped", async () => {
    const entries = entriesOf((await node("examples/worker/main.js")).stdout);
    const storyOf = (id) => entries.filter(({ jobId }) => jobId === id).map(({ level }) => level);
    expect([1, 2, 3].map(storyOf)).toEqual([
      ["debug", "info"],
      ["info"],
      ["debug", "warn", "debug", "error"],
    ]);
  });

  test("one call reaches the terminal and a collector", async (context) => {
    let received;
    const { url } = await serve(context, async (request, response) => {
      received = await text(request);
      response.end("{}");
    });
    const { stdout } = await node("examples/opentelemetry.js", `${url}/v1/logs`);
    expect(stdout).toMatch(/DEBUG.*\n.*Table was created/);
    expect([received.includes("Table was created"), received.includes("DEBUG")]).toEqual([
      true,
      false,
    ]);
  });

  test("three clients log to their own loggers", async () => {
    const { stdout, stderr } = await node("examples/client/main.js");
    const json = stdout.match(/^\{.*/gm).join("\n");
    const written = entriesOf(json).map(({ level, tableName }) => `${level} ${tableName}`);
    expect(stdout).toMatch(/^\[client\] Server answered \[tableName=invoices/m);
    expect(written.sort()).toEqual(["20 orders", "debug customers"]);
    expect(stderr).toContain("[server.table]");
    expect(stderr).not.toContain("[client]");
  });

  test("the node:test example passes", async () => {
    const { stdout } = await node("--test-reporter=tap", "examples/testing/memory.node.js");
    expect(stdout).toContain("# pass 1\n");
  });
});
