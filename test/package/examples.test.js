import { spawn } from "node:child_process";
import { describe, expect, test } from "vitest";
import { finish, ROOT } from "../support/processes.js";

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

  test("the server's components log with the request's id", async () => {
    const entries = entriesOf((await node("examples/server/main.js")).stdout);
    expect(entries.map(({ logger, requestId = "-" }) => `${logger} ${requestId}`)).toEqual([
      "server.http -",
      "server.http 1",
      "server.table 1",
      "server.http 2",
      "server.http 2",
      "server.http -",
    ]);
    expect(entries[4].err.code).toBe("IGN-TBL-0001");
  });

  test("two clients log to their own backends", async () => {
    const { stdout, stderr } = await node("examples/client/main.js");
    const written = entriesOf(stdout).map(({ level, tableName }) => `${level} ${tableName}`);
    expect(written.sort()).toEqual(["20 orders", "debug customers"]);
    expect(stderr).toContain("[server.table]");
    expect(stderr).not.toContain("[client]");
  });

  test("the node:test example passes", async () => {
    const { stdout } = await node("--test-reporter=tap", "examples/testing/memory.node.js");
    expect(stdout).toContain("# pass 1\n");
  });
});
