// Each bundles a page's script, and gives a handler that serves it as `/main.js`, with its worker.
import { mkdtempSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { buildSync } from "esbuild";
import * as vite from "vite";
import webpack from "webpack";

const VITE = { configFile: false, logLevel: "warn" };

/** `build` writes into the folder that it is given. */
const fromFolder = (build) => async (script) => {
  const folder = resolve(mkdtempSync("bundle-"));
  await build(resolve(script), folder);
  return (request, response) => {
    response.setHeader("content-type", "text/javascript");
    response.end(readFileSync(join(folder, request.url.split("?")[0])));
  };
};

export const ORDINARY = "the ordinary build, by esbuild";

export const BUNDLERS = {
  Vite: fromFolder((input, outDir) => {
    const rollupOptions = { input, output: { entryFileNames: "main.js" } };
    return vite.build({ ...VITE, build: { outDir, rollupOptions } });
  }),

  async "Vite's dev server"(script, context) {
    const { middlewares, close } = await vite.createServer({
      ...VITE,
      appType: "custom",
      server: { middlewareMode: true, ws: false, watch: null },
      optimizeDeps: { entries: ["*-page.js"] },
    });
    context.after(close);
    return (request, response) => {
      if (request.url === "/main.js") request.url = `/${script}`;
      middlewares(request, response);
    };
  },

  webpack: fromFolder(async (entry, path) => {
    const options = { mode: "production", entry, output: { path, publicPath: "/" } };
    // The minifier of webpack 5.114 leaves React rendering nothing, also without this package.
    const stats = await promisify(webpack)({
      ...options,
      optimization: { minimize: false },
      performance: false,
    });
    if (stats.hasErrors() || stats.hasWarnings())
      throw new Error(stats.toString("errors-warnings"));
  }),

  [ORDINARY]: fromFolder((main, outdir) =>
    buildSync({
      entryPoints: { main, "page-worker": "page-worker.js" },
      ...{ outdir, bundle: true, minify: true, format: "esm", platform: "neutral" },
      mainFields: ["module", "main"],
      alias: { pino: "pino/browser.js" },
      define: { "process.env.NODE_ENV": '"production"' },
    }),
  ),
};
