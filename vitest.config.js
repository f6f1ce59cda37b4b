import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import build from "./tsup.config.js";

// Tests import the package by name and get the source. Their child processes get the build.
const alias = Object.entries(build.dts.entry).map(([name, file]) => ({
  find: new RegExp(name === "index" ? "^ignite-logging$" : `^ignite-logging/${name}$`),
  replacement: fileURLToPath(new URL(file, import.meta.url)),
}));

// Node takes even an empty value for a yes.
delete process.env.FORCE_COLOR;

/** The test files that start processes, `require`, bundle or compile. They need the build. */
function slowFiles() {
  const needsBuild =
    /from "(node:child_process|node:module|esbuild|[./]+support\/(processes|compile|manual)\.js)"/;
  const folder = fileURLToPath(new URL("test/", import.meta.url));
  return readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(".test.js"))
    .filter((file) => needsBuild.test(readFileSync(folder + file, "utf8")))
    .map((file) => `test/${file.replaceAll("\\", "/")}`);
}

export default defineConfig(({ mode }) => ({
  resolve: { alias },
  test: {
    include: ["test/**/*.test.js", "examples/**/*.test.js"],
    ...(mode === "unit" && { exclude: slowFiles() }),
    // Most of the time goes to waiting for child processes.
    maxWorkers: 3,
    testTimeout: 60_000,
    env: {
      LOG_LEVEL: "",
      IGNITE_LOG: "",
      IGNITE_LOG_FORMAT: "",
      NO_COLOR: "",
      NODE_DISABLE_COLORS: "",
      K_SERVICE: "",
      CLOUD_RUN_JOB: "",
      CLOUD_RUN_WORKER_POOL: "",
      AWS_LAMBDA_LOG_FORMAT: "",
      TERM: "xterm",
    },
    unstubEnvs: true,
    restoreMocks: true,
  },
}));
