import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defaultExclude, defineConfig } from "vitest/config";
import build from "./tsup.config.js";

const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));

/** Tests import the package by name. `fileOf` gives what stands for an entry point. */
const aliasTo = (fileOf) =>
  Object.entries(build.entry).map(([name, source]) => ({
    find: new RegExp(name === "index" ? "^ignite-logging$" : `^ignite-logging/${name}$`),
    replacement: pathOf(fileOf(name, source)),
  }));

const testFiles = ["test", "examples"].flatMap((folder) =>
  readdirSync(pathOf(folder), { recursive: true })
    .filter((file) => file.endsWith(".test.js"))
    .map((file) => `${folder}/${file.replaceAll("\\", "/")}`),
);

/** Whether it imports or mocks a file of the source, or loads the package anew. */
const needsSource = (file) =>
  /"(\.\.\/)+(src|adapters)\/|vi\.resetModules/.test(readFileSync(pathOf(file), "utf8"));

// Node takes even an empty value for a yes.
delete process.env.FORCE_COLOR;

/** These mostly run other tools, or fill a heap or a disk. `npm test` leaves them to `.ci/run`. */
const SLOW_FILES = [
  "test/adapters/flush-then-kill.test.js",
  "test/adapters/integrations.test.js",
  "test/eslint/fixes.test.js",
  "test/memory.test.js",
  "test/package/{editor,examples,on-call,rotation,types}.test.js",
  "test/runners/runners.test.js",
];

/** `npm test` has the mode `quick`, and `npm run test:unit` has `unit`. With `LONG_RUNS`, all is run. */
const isQuick = (mode) => ["quick", "unit"].includes(mode) && !process.env.LONG_RUNS;

const optionsFor = (mode) => ({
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
});

// `npm test` has just built the package, which loads and runs much faster than the source does under
// Vitest. Any other run gets the source. Child processes always get the build.
export default defineConfig(({ mode }) => {
  const onBuild = mode === "quick" ? testFiles.filter((file) => !needsSource(file)) : [];
  const onSource = testFiles.filter((file) => !onBuild.includes(file));
  const projects = [
    {
      resolve: { alias: aliasTo((_name, source) => source) },
      test: { ...optionsFor(mode), name: "source", include: onSource },
    },
    {
      resolve: { alias: aliasTo((name) => `dist/${name}.js`) },
      test: {
        ...optionsFor(mode),
        name: "build",
        include: onBuild,
        server: { deps: { external: [/\/dist\//] } },
      },
    },
  ];
  return { test: { projects } };
});
