import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { finish, ROOT, scratchFile } from "../support/processes.js";

const RUNNERS = {
  "node:test": (name) => ["--test-reporter=tap", `test/runners/${name}`],
  Jest(name, _context, { environment = "node", fakesTimers = false }) {
    const config = {
      rootDir: ROOT,
      roots: ["test/runners"],
      testRegex: name,
      transform: {},
      testEnvironment: environment,
      fakeTimers: { enableGlobally: fakesTimers },
    };
    return ["node_modules/jest/bin/jest.js", "--no-watchman", "--config", JSON.stringify(config)];
  },
  Vitest(name, context, { environment = "node" }) {
    const file = scratchFile(context, "config.mjs");
    const options = { root: ROOT, include: [`test/runners/${name}`], globals: true, environment };
    writeFileSync(file, `export default { test: ${JSON.stringify(options)} };`);
    return ["node_modules/vitest/vitest.mjs", "run", "--reporter=default", "--config", file];
  },
};

async function runIn(runner, file, context, { flags = [], env, ...settings } = {}) {
  const args = [...RUNNERS[runner](file, context, settings), ...flags];
  const options = { cwd: ROOT, env: { ...process.env, NO_COLOR: "1", ...env } };
  const { code, stdout, stderr } = await finish(spawn(process.execPath, args, options));
  return { code, output: stdout + stderr };
}

describe.concurrent.each([
  ["Jest", /console\.info.*Seen \[n=1\].*console\.info.*Seen \[n=2\]/s],
  ["Vitest", /stdout.* \| .*logging\.cjs.*Seen \[n=1\].*Seen \[n=2\]/s],
])("under %s the default output", (name, captured) => {
  async function outputWith(context, ...flags) {
    const { code, output } = await runIn(name, "logging.cjs", context, { flags });
    expect(code, output).toBe(0);
    return output;
  }

  test("is captured like console", async (context) => {
    expect(await outputWith(context)).toMatch(captured);
  });

  test("is silenced like console", async (context) => {
    expect(await outputWith(context, "--silent")).not.toContain("Seen");
  });
});

test.concurrent("under node:test, concurrent tests see their own records", async () => {
  expect((await runIn("node:test", "node-test.cjs")).output).toContain("# pass 2\n# fail 0\n");
});

test.concurrent.for([
  ["Jest", "true", /^Tests:.*/m],
  ["Vitest", "true", /^ +Tests .*\n +Errors .*/m],
  ["Vitest", "true", /^ +Tests .*\n +Errors .*/m, ["--disableConsoleIntercept"]],
  ["node:test", '{"exit":false}', /^# pass.*\n.*/m],
])(
  "%s judges a stray throw as it does without crashes: %s",
  async ([name, crashes, summary, flags], context) => {
    const outcomes = [];
    for (const CRASHES of ["", crashes]) {
      const { code, output } = await runIn(name, "stray.cjs", context, { flags, env: { CRASHES } });
      expect(output).not.toContain("process.exit");
      outcomes.push([code, summary.exec(output)[0]]);
    }
    expect(outcomes).toEqual(Array(2).fill([1, outcomes[0][1]]));
  },
);

test.concurrent.for([
  ["Jest", "set-ups.cjs", { environment: "jsdom", fakesTimers: true }],
  ["Jest", "jest-mocks.cjs", {}],
  ["Vitest", "set-ups.cjs", { environment: "jsdom" }],
  ["Vitest", "vitest-mocks.mjs", {}],
  ["Jest", "ordinary-build.cjs", { environment: "jsdom" }],
  ["Vitest", "ordinary-build.cjs", { environment: "jsdom" }],
  ["Jest", "matchers.cjs", {}],
  ["Vitest", "matchers.cjs", {}],
])("under %s, %s passes with %j", async ([name, file, settings], context) => {
  const { code, output } = await runIn(name, file, context, settings);
  expect(code, output).toBe(0);
  expect(output).not.toContain("To the mock");
});
