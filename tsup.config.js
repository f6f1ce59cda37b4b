import { defineConfig } from "tsup";

export default defineConfig({
  entry: {
    index: "src/index.ts",
    context: "src/wrappers/context.ts",
    errors: "src/errors/index.ts",
    testing: "src/testing/index.ts",
    pino: "adapters/pino.ts",
    "pino-pretty": "adapters/pino-pretty.ts",
    winston: "adapters/winston.ts",
  },
  format: ["esm", "cjs"],
  target: "es2022",
  dts: true,
  clean: true,
  // One file per entry point loads faster than shared chunks.
  splitting: false,
  removeNodeProtocol: false,
});
