import { fileURLToPath } from "node:url";
import { defaultExclude, defineConfig } from "vitest/config";
import build from "./tsup.config.js";

// Tests import the package by name and get the source. Their child processes get the build.
const alias = Object.entries(build.entry).map(([name, file]) => ({
  find: new RegExp(name === "index" ? "^ignite-logging$" : `^ignite-logging/${name}$`),
  replacement: fileURLToPath(new URL(file, import.meta.url)),
}));

// Node takes even an empty value for a yes.
delete process.env.FORCE_COLOR;

/** These mostly run other tools, or fill a heap or a disk. `npm test` leaves them to `.ci/run`. */
const SLOW_FILES = [
  "test/adapters/flush-then-kill.test.js",
  "test/adapters/integrations.test.js",
  "test/memory.test.js",
  "test/package/{editor,examples,on-call,rotation}.test.js",
  "test/runners/runners.test.js",
];

/** `npm test` has the mode `quick`, and `npm run test:unit` has `unit`. With `LONG_RUNS`, all is run. */
const isQuick = (mode) => ["quick", "unit"].includes(mode) && !process.env.LONG_RUNS;

export default defineConfig(({ mode }) => ({
  resolve: { alias },
  test: {
    include: ["test/**/*.test.js", "examples/**/*.test.js"],
    exclude: [...defaultExclude, ...(isQuick(mode) ? SLOW_FILES : [])],
    setupFiles: mode === "unit" ? ["test/support/unit-mode-setup.js"] : [],
    // Most of the time goes to waiting for child processes.
    maxWorkers: 3,
    testTimeout: 60_000,
    env: {
      SAMPLES_ONLY: isQuick(mode) ? "1" : "",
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
