import { appendFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { defineConfig } from "tsup";

const root = fileURLToPath(new URL(".", import.meta.url));

const entryPoints = {
  index: "src/index.ts",
  context: "src/context/index.ts",
  errors: "src/errors/index.ts",
  testing: "src/testing/index.ts",
  layouts: "src/layouts/index.ts",
  http: "src/http/index.ts",
  bridges: "src/bridges/index.ts",
  setup: "src/setup/index.ts",
  eslint: "src/eslint/index.ts",
  any: "adapters/any/index.ts",
  pino: "adapters/pino/index.ts",
  "pino-pretty": "adapters/pino-pretty/index.ts",
  winston: "adapters/winston/index.ts",
  opentelemetry: "adapters/opentelemetry/index.ts",
};

/** The core is whatever the main entry point reaches. */
function findCoreFiles() {
  const options = { absWorkingDir: root, bundle: true, write: false, metafile: true };
  const { inputs } = buildSync({ ...options, entryPoints: [entryPoints.index] }).metafile;
  return Object.keys(inputs).filter((file) => file !== entryPoints.index);
}

/**
 * Builds the core as one file that every entry point loads, so that each cache and guard exists
 * once. Automatic splitting would make many small chunks, which doubles the time to load.
 */
const shareCore = {
  name: "share-core",
  setup(build) {
    const coreFiles = findCoreFiles();
    const outputOf = new Map([
      ...coreFiles.map((file) => [resolve(root, file), "core"]),
      ...Object.entries(entryPoints).map(([name, file]) => [resolve(root, file), name]),
    ]);
    const extension = build.initialOptions.outExtension[".js"];

    build.initialOptions.entryPoints = { ...entryPoints, core: "core" };
    build.onResolve({ filter: /^core$/ }, ({ path }) => ({ path, namespace: "core" }));
    build.onLoad({ filter: /^/, namespace: "core" }, () => ({
      contents: coreFiles.map((file) => `export * from "./${file}";`).join("\n"),
      resolveDir: root,
    }));
    build.onResolve({ filter: /^\..*\.js$/ }, ({ path, importer }) => {
      const output = outputOf.get(resolve(dirname(importer), path.replace(/js$/, "ts")));
      if (!output || output === outputOf.get(importer)) return undefined;
      return { path: `./${output}${extension}`, external: true };
    });
  },
};

export default defineConfig({
  entry: entryPoints,
  dts: { entry: entryPoints },
  format: ["esm", "cjs"],
  target: "es2022",
  clean: true,
  splitting: false,
  // Rollup then writes the CommonJS exports as plain properties. Getters would slow each call.
  treeshake: true,
  removeNodeProtocol: false,
  esbuildPlugins: [shareCore],
  // ESLint refuses two objects under one plugin's name, so `require` must give the one in the config.
  async onSuccess() {
    const line =
      "module.exports = Object.defineProperty(exports.default, 'default', { value: exports.default });";
    appendFileSync(resolve(root, "dist/eslint.cjs"), `${line}\n`);
  },
});
