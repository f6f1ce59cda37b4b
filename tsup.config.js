import { defineConfig } from "tsup";

const entryPoints = {
  index: "src/index.ts",
  context: "src/wrappers/context.ts",
  errors: "src/errors/index.ts",
  testing: "src/testing/index.ts",
  pino: "adapters/pino.ts",
  "pino-pretty": "adapters/pino-pretty.ts",
  winston: "adapters/winston.ts",
};

// Automatic splitting makes many small chunks, which doubles the time to load.
const shareCore = {
  name: "share-core",
  setup(build) {
    const path = `./core${build.initialOptions.outExtension[".js"]}`;
    build.onResolve({ filter: /\/core\.js$/ }, () => ({ path, external: true }));
  },
};

export default defineConfig({
  entry: { ...entryPoints, core: "src/core.ts" },
  dts: { entry: entryPoints },
  format: ["esm", "cjs"],
  target: "es2022",
  clean: true,
  splitting: false,
  removeNodeProtocol: false,
  esbuildPlugins: [shareCore],
});
