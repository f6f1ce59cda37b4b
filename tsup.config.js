import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync, build as bundle } from "esbuild";
import { build as buildPackage, defineConfig } from "tsup";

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

/** A file of its own in the build, since not every bundler swaps an entry point. */
const NODE_PINO = "adapters/any/node-pino.ts";

const sourceAt = (path, importer) => resolve(dirname(importer), path.replace(/js$/, "ts"));

/** In the browser's build, `name.browser.ts` stands in for `name.ts`. */
function forBrowser(file) {
  const standIn = file.replace(/ts$/, "browser.ts");
  return existsSync(resolve(root, standIn)) ? standIn : file;
}

const useStandIns = {
  name: "use-stand-ins",
  setup(build) {
    build.onResolve({ filter: /^\..*\.js$/ }, ({ path, importer }) => ({
      path: forBrowser(sourceAt(path, importer)),
      sideEffects: false,
    }));
  },
};

async function filesReachedFrom(file, plugins = []) {
  const options = { absWorkingDir: root, bundle: true, write: false, metafile: true, plugins };
  return Object.keys((await bundle({ ...options, entryPoints: [file] })).metafile.inputs);
}

const beyond = async (door, plugins) =>
  (await filesReachedFrom(door, plugins)).filter((file) => file !== door);

/** The files that several entry points share. The core is whatever the main entry point reaches. */
async function findSharedFiles() {
  const adapter = async (name) =>
    (await filesReachedFrom(`adapters/${name}/factory.ts`)).filter((file) =>
      file.startsWith("adapters/"),
    );
  const core = await beyond(entryPoints.index);
  return {
    core,
    kit: (await beyond("src/adapter-kit.ts")).filter((file) => !core.includes(file)),
    "pino-adapter": await adapter("pino"),
    "winston-adapter": await adapter("winston"),
    "node-pino": [NODE_PINO],
  };
}

/** What the `browser` field of package.json puts in place of two of those groups. */
async function findBrowserFiles() {
  return {
    "core.browser": await beyond(entryPoints.index, [useStandIns]),
    "node-pino.browser": [forBrowser(NODE_PINO)],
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

/** Builds each of these groups as one file, and imports the files of `outputOf` from their outputs. */
function buildGroups(build, groups, outputOf) {
  const names = Object.keys(groups);
  for (const name of names) checkExports(name, groups[name]);
  const extension = build.initialOptions.outExtension[".js"];

  const filter = new RegExp(`^(${names.join("|")})$`);
  build.onResolve({ filter }, ({ path }) => ({ path, namespace: "shared" }));
  build.onLoad({ filter, namespace: "shared" }, ({ path }) => ({
    contents: groups[path].map((file) => `export * from "./${file}";`).join("\n"),
    resolveDir: root,
  }));
  build.onResolve({ filter: /^\..*\.js$/ }, ({ path, importer }) => {
    const output = outputOf.get(sourceAt(path, importer));
    if (!output || output === outputOf.get(importer)) return undefined;
    return { path: `./${output}${extension}`, external: true };
  });
  return Object.fromEntries(names.map((name) => [name, name]));
}

const outputsOf = (groups) =>
  Object.entries(groups).flatMap(([name, files]) =>
    [files].flat().map((file) => [resolve(root, file), name]),
  );

/**
 * Builds the core, the rest of the adapters' kit and each adapter as one file, so that each cache and listener exists once.
 * Automatic splitting would make many small chunks, which doubles the time to load.
 */
const shareCode = {
  name: "share-code",
  async setup(build) {
    const shared = await findSharedFiles();
    const outputOf = new Map([...outputsOf(shared), ...outputsOf(entryPoints)]);
    build.initialOptions.entryPoints = { ...entryPoints, ...buildGroups(build, shared, outputOf) };
  },
};

/** They import the core by its ordinary name, and hold the little that they need of pino's adapter. */
const buildForBrowser = {
  name: "build-for-browser",
  async setup(build) {
    const { core, kit } = await findSharedFiles();
    const outputOf = new Map(outputsOf({ core: [...core, ...core.map(forBrowser)], kit }));
    build.initialOptions.entryPoints = buildGroups(build, await findBrowserFiles(), outputOf);
  },
};

/** Rollup passes another file's exports on as getters, which Jest can neither mock nor spy on. */
function replaceGetters(file) {
  const getter = /Object\.defineProperty\(exports, "(\w+)", \{[^}]*return ([\w$.]+); \}\s*\}\);/g;
  writeFileSync(file, readFileSync(file, "utf8").replace(getter, "exports.$1 = $2;"));
}

const BOTH_BUILDS = {
  entry: entryPoints,
  format: ["esm", "cjs"],
  target: "es2022",
  splitting: false,
  // Rollup then writes the CommonJS exports as plain properties. Getters would slow each call.
  treeshake: true,
  removeNodeProtocol: false,
};

/** `npm run build` has `tsc` write these first. From the source, tsup would compile each entry point apart. */
const declarations = Object.fromEntries(
  Object.entries(entryPoints).map(([name, file]) => [
    name,
    `.declarations/${file.replace(/ts$/, "d.ts")}`,
  ]),
);

export default defineConfig({
  ...BOTH_BUILDS,
  dts: { entry: declarations },
  clean: true,
  esbuildPlugins: [shareCode],
  async onSuccess() {
    const esbuildPlugins = [buildForBrowser, useStandIns];
    await buildPackage({ ...BOTH_BUILDS, esbuildPlugins, config: false, silent: true });
    for (const name of Object.keys(entryPoints)) replaceGetters(resolve(root, `dist/${name}.cjs`));
    // ESLint refuses two objects under one plugin's name, so `require` must give the one in the config.
    const line =
      "module.exports = Object.defineProperty(exports.default, 'default', { value: exports.default });";
    appendFileSync(resolve(root, "dist/eslint.cjs"), `${line}\n`);
  },
});
