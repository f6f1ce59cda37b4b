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

export default defineConfig({
  resolve: { alias },
  test: {
    include: ["test/**/*.test.js", "examples/**/*.test.js"],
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
});
