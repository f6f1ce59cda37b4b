// Runs before each file of `npm run test:unit`, so that no test has to say that it starts a process.
import childProcess from "node:child_process";
import { syncBuiltinESMExports } from "node:module";
import { aroundEach, vi } from "vitest";
import { needsBuild, runningTest } from "./unit-mode.js";

aroundEach((runTest, context) => runningTest.run(context, runTest));

function skipping(owner, names) {
  const skipBefore =
    (original) =>
    (...args) => {
      needsBuild();
      return original(...args);
    };
  return Object.fromEntries(names.map((name) => [name, skipBefore(owner[name])]));
}

const STARTERS = ["spawn", "spawnSync", "fork", "execFileSync", "execSync"];
Object.assign(childProcess, skipping(childProcess, STARTERS));
syncBuiltinESMExports();

// A bundler would miss the build before its test came to start the bundle.
vi.mock("esbuild", async (load) => {
  const esbuild = await load();
  return { ...esbuild, ...skipping(esbuild, ["build", "buildSync"]) };
});
vi.mock("vite", async (load) => {
  const vite = await load();
  return { ...vite, ...skipping(vite, ["build"]) };
});
