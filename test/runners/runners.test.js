import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { finish, ROOT, scratchFile } from "../support/processes.js";

const RUNNERS = {
  Jest() {
    const config = {
      rootDir: ROOT,
      roots: ["test/runners"],
      testRegex: "logging.cjs",
      transform: {},
    };
    return ["node_modules/jest/bin/jest.js", "--no-watchman", "--config", JSON.stringify(config)];
  },
  Vitest(context) {
    const file = scratchFile(context, "config.mjs");
    const options = { root: ROOT, include: ["test/runners/logging.cjs"], globals: true };
    writeFileSync(file, `export default { test: ${JSON.stringify(options)} };`);
    return ["node_modules/vitest/vitest.mjs", "run", "--reporter=default", "--config", file];
  },
};

describe.concurrent.each([
  ["Jest", /console\.info.*Seen \[n=1\]/s],
  ["Vitest", /stdout.* \| .*logging\.cjs.*Seen \[n=1\]/s],
])("under %s the default output", (name, captured) => {
  async function outputWith(context, ...flags) {
    const [script, ...args] = RUNNERS[name](context);
    const child = spawn(process.execPath, [join(ROOT, script), ...args, ...flags], { cwd: ROOT });
    const { code, stdout, stderr } = await finish(child);
    expect(code, stderr).toBe(0);
    return stdout + stderr;
  }

  test("is captured like console", async (context) => {
    expect(await outputWith(context)).toMatch(captured);
  });

  test("is silenced like console", async (context) => {
    expect(await outputWith(context, "--silent")).not.toContain("Seen");
  });
});

test("under node:test, concurrent tests see their own records", async () => {
  const args = ["--test-reporter=tap", "test/runners/node-test.cjs"];
  const { stdout } = await finish(spawn(process.execPath, args, { cwd: ROOT }));
  expect(stdout).toContain("# pass 2\n# fail 0\n");
});
