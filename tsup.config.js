import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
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

function filesReachedFrom(file) {
  const options = { absWorkingDir: root, bundle: true, write: false, metafile: true };
  return Object.keys(buildSync({ ...options, entryPoints: [file] }).metafile.inputs);
}

/** The files that several entry points share. The core is whatever the main entry point reaches. */
function findSharedFiles() {
  const adapter = (name) =>
    filesReachedFrom(`adapters/${name}/factory.ts`).filter((file) => file.startsWith("adapters/"));
  const beyond = (door) => filesReachedFrom(door).filter((file) => file !== door);
  const core = beyond(entryPoints.index);
  return {
    core,
    kit: beyond("src/adapter-kit.ts").filter((file) => !core.includes(file)),
    "pino-adapter": adapter("pino"),
    "winston-adapter": adapter("winston"),
  };
}

/** A group's file has `export *` for each of its files, which silently drops a name that two have. */
function checkExports(group, files) {
  const options = { absWorkingDir: root, format: "esm", write: false, metafile: true, outdir: "." };
  const { outputs } = buildSync({ ...options, entryPoints: files }).metafile;
  const exporters = new Map();
  for (const { entryPoint: file, exports } of Object.values(outputs)) {
    for (const name of exports) {
      if (exporters.has(name))
        throw new Error(`${exporters.get(name)} and ${file} both export ${name}, in ${group}`);
      exporters.set(name, file);
    }
  }
}

/**
 * Builds the core, the rest of the adapters' kit and each adapter as one file, so that each cache and listener exists once.
 * Automatic splitting would make many small chunks, which doubles the time to load.
 */
const shareCode = {
  name: "share-code",
  setup(build) {
    const shared = findSharedFiles();
    const names = Object.keys(shared);
    for (const name of names) checkExports(name, shared[name]);
    const outputOf = new Map([
      ...names.flatMap((name) => shared[name].map((file) => [resolve(root, file), name])),
      ...Object.entries(entryPoints).map(([name, file]) => [resolve(root, file), name]),
    ]);
    const extension = build.initialOptions.outExtension[".js"];

    const sharedPoints = Object.fromEntries(names.map((name) => [name, name]));
    build.initialOptions.entryPoints = { ...entryPoints, ...sharedPoints };
    const filter = new RegExp(`^(${names.join("|")})$`);
    build.onResolve({ filter }, ({ path }) => ({ path, namespace: "shared" }));
    build.onLoad({ filter, namespace: "shared" }, ({ path }) => ({
      contents: shared[path].map((file) => `export * from "./${file}";`).join("\n"),
      resolveDir: root,
    }));
    build.onResolve({ filter: /^\..*\.js$/ }, ({ path, importer }) => {
      const output = outputOf.get(resolve(dirname(importer), path.replace(/js$/, "ts")));
      if (!output || output === outputOf.get(importer)) return undefined;
      return { path: `./${output}${extension}`, external: true };
    });
  },
};

/** Rollup passes another file's exports on as getters, which Jest can neither mock nor spy on. */
function replaceGetters(file) {
  const getter = /Object\.defineProperty\(exports, "(\w+)", \{[^}]*return ([\w$.]+); \}\s*\}\);/g;
  writeFileSync(file, readFileSync(file, "utf8").replace(getter, "exports.$1 = $2;"));
}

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
  esbuildPlugins: [shareCode],
  async onSuccess() {
    for (const name of Object.keys(entryPoints)) replaceGetters(resolve(root, `dist/${name}.cjs`));
    // ESLint refuses two objects under one plugin's name, so `require` must give the one in the config.
    const line =
      "module.exports = Object.defineProperty(exports.default, 'default', { value: exports.default });";
    appendFileSync(resolve(root, "dist/eslint.cjs"), `${line}\n`);
  },
});
