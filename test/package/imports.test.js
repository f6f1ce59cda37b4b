import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/processes.js";

/** A file may import from its own layer and from those before it. */
const LAYERS = [
  /^src\/(contract|checks|runtime|timers)\./,
  ...[
    "value",
    "record",
    "layouts",
    "stdio",
    "reports",
    "flush",
    "wrapping",
    "levels",
    "redaction",
    "console",
    "logger",
  ].map((folder) => new RegExp(`^src/${folder}/`)),
  /^src\/(context|http|bridges|errors|testing|setup|eslint)\//,
  /^src\/(index|adapter-kit)\./,
  /^adapters\//,
];
const layerOf = (file) => LAYERS.findIndex((pattern) => pattern.test(file));

const files = ["src", "adapters"]
  .flatMap((top) =>
    readdirSync(ROOT + top, { recursive: true }).map(
      (name) => `${top}/${name.replaceAll(sep, "/")}`,
    ),
  )
  .filter((file) => file.endsWith(".ts"));
const imports = files.flatMap((file) =>
  [...readFileSync(ROOT + file, "utf8").matchAll(/(?:from|import) "(.+)";/g)].map(([, path]) => ({
    file,
    target: path[0] === "." ? posix.join(file, "..", path.replace(/js$/, "ts")) : path,
  })),
);
const local = imports.filter(({ target }) => files.includes(target));

test("imports point one way", () => {
  expect(local.length).toBeGreaterThan(50);
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(local.filter(({ file, target }) => layerOf(target) > layerOf(file))).toEqual([]);
});

test("no files import each other in a circle, types included", () => {
  let left = local;
  for (let before; before !== left.length; ) {
    before = left.length;
    const importers = new Set(left.map(({ file }) => file));
    left = left.filter(({ target }) => importers.has(target));
  }
  expect(left).toEqual([]);
});

test("an adapter has one door to the core", () => {
  const doors = local.filter(({ file, target }) => /^adapters/.test(file) && /^src/.test(target));
  expect(new Set(doors.map(({ target }) => target))).toEqual(
    new Set(["src/adapter-kit.ts", "src/contract.ts"]),
  );
});

test("no two names of files or folders differ by one letter", () => {
  const names = [...new Set(files.flatMap((file) => file.replace(/\.ts$/, "").split("/")))];
  const without = (name, index) => name.slice(0, index) + name.slice(index + 1);
  const isClose = (a, b) =>
    a !== b && [...a].some((_, i) => [b, without(b, i)].includes(without(a, i)));
  expect(names.flatMap((a) => names.filter((b) => isClose(a, b)).map((b) => [a, b]))).toEqual([]);
});

test("one function asks for Node's modules", () => {
  const asks = (file) => /getBuiltinModule\?\./.test(readFileSync(ROOT + file, "utf8"));
  expect(files.filter(asks)).toEqual(["src/runtime.ts"]);
});

test("src needs nothing from outside but async_hooks, for the context", () => {
  expect(imports.filter((each) => /^src/.test(each.file) && !local.includes(each))).toEqual([
    { file: "src/context/async-hooks.ts", target: "node:async_hooks" },
    { file: "src/context/backlog.ts", target: "node:async_hooks" },
  ]);
});
