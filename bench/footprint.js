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

/** A bundle of what this source exports, minified and gzipped. Only `browser` gets the browser's build. */
export function bundleBytes(contents, platform = "browser") {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: here("..") },
    bundle: true,
    minify: true,
    format: "esm",
    platform,
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

const LOGGERS = 'export { Loggers } from "ignite-logging";';

/** A row for each bundle: its title, and its bytes from the ordinary build and from the browser's. */
export const measureBundles = () =>
  Object.entries({
    "`Loggers`": LOGGERS,
    "`Loggers` and `factoryFor`": `${LOGGERS} export * from "ignite-logging/any";`,
    "The whole core": 'export * from "ignite-logging";',
  }).map(([title, source]) => [title, bundleBytes(source, "node"), bundleBytes(source, "browser")]);

if (process.argv[1] === here("footprint.js"))
  for (const row of [["Imported", "Ordinary", "Browser's"], ...measureBundles()])
    console.log(`| ${row.join(" | ")} |`);
