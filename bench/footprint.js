import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Milliseconds that a fresh process takes to load a package by `import` or `require`. */
export function loadTime(name, how) {
  const script = here(how === "import" ? "load.js" : "load.cjs");
  return Number(execFileSync(process.execPath, [script, name]));
}

/** A bundle of what this source exports, minified and gzipped. */
export function bundleBytes(contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: here("..") },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}
