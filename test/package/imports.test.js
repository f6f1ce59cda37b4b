import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/processes.js";

/** A file may import from its own layer and from those before it. */
const LAYERS = [
  /^src\/(contract|level|setup)\./,
  /^src\/value\//,
  /^src\/message\//,
  /^src\/levels\//,
  /^src\/layout\//,
  /^src\/output\//,
  /^src\/wrappers\//,
  /^src\/console\//,
  /^src\/logger\//,
  /^src\/(context|http|bridges|layouts|errors|testing)\//,
  /^src\/[\w-]+\./,
  /^adapters\//,
];
const layerOf = (path) => {
  const name = relative(ROOT, path).replaceAll(sep, "/");
  return LAYERS.findIndex((pattern) => pattern.test(name));
};

const imports = ["src", "adapters"]
  .flatMap((top) => readdirSync(join(ROOT, top), { recursive: true }).map((f) => join(top, f)))
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) =>
    [...readFileSync(join(ROOT, file), "utf8").matchAll(/(?:from|import) "(.+)";/g)].map(
      ([, target]) => ({ file, target }),
    ),
  );

test("imports point one way", () => {
  const local = imports.filter(({ target }) => target.startsWith("."));
  const upward = local.filter(
    ({ file, target }) => layerOf(join(ROOT, dirname(file), target)) > layerOf(join(ROOT, file)),
  );
  expect(local.length).toBeGreaterThan(50);
  expect(upward).toEqual([]);
});

test("src needs nothing from outside but async_hooks, for the context", () => {
  expect(imports.filter(({ file, target }) => /^src/.test(file) && target[0] !== ".")).toEqual([
    { file: join("src", "context", "backlog.ts"), target: "node:async_hooks" },
    { file: join("src", "context", "log-context.ts"), target: "node:async_hooks" },
  ]);
});
