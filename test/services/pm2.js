// Run by .ci/check-pm2, in a project that has pm2 and the packed build.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

const pm2 = (...args) => execFileSync("node_modules/.bin/pm2", args, { encoding: "utf8" });

async function untilStopped(name) {
  for (let tries = 0; tries < 50; tries++) {
    const { pm2_env: state } = JSON.parse(pm2("jlist")).find((app) => app.name === name);
    if (state.status === "stopped") return state;
    await sleep(100);
  }
  assert.fail(`${name} is still running`);
}

const CASES = [
  ["console", "flush"],
  ["console", "throw"],
  ["console", "reject"],
  ["pino", "flush"],
  ["pretty", "throw"],
];

for (const [mode, flags] of Object.entries({ fork: [], cluster: ["-i", "1"] })) {
  for (const [output, ending] of CASES) {
    const name = [mode, output, ending].join("-");
    test(`${name}: the application's log has every record`, async () => {
      pm2(
        "start",
        "pm2-app.cjs",
        "--name",
        name,
        "--no-autorestart",
        ...flags,
        "--",
        output,
        ending,
      );
      const state = await untilStopped(name);
      const log = readFileSync(state.pm_out_log_path, "utf8");
      assert.equal(state.exec_mode, `${mode}_mode`);
      assert.equal(log.match(/Line \[n=\d\]/g)?.length, 3, log);
      assert.deepEqual(
        [state.exit_code, log.includes("Crashed")],
        ending === "flush" ? [0, false] : [1, true],
      );
    });
  }
}
