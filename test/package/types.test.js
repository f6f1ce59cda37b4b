import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { blocksOf, PAGES } from "../support/manual.js";
import { ROOT } from "../support/processes.js";

const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(ROOT, folder, name));

test("right calls compile and wrong ones do not", () => {
  expect(compile(filesIn("test/types", ".ts"))).toBe("");
});

test("the complaint about too few arguments names the cause", () => {
  const source = `import { Loggers } from "ignite-logging"; Loggers.forName("a").info("{} {}", 1);`;
  const complaint = compile([], new Map([[join(ROOT, "few.ts"), source]]));
  expect(complaint).toMatch(/AnArgumentForEachAnchor.*has 1 element\(s\) but target requires 2/s);
});

test("a logger or a context of the ES module's types fits the CommonJS ones", () => {
  const imports = `import { type IgniteLogger, Loggers } from "ignite-logging";
    import { LogContext } from "ignite-logging/context";`;
  const sources = [
    ["takes.cts", `${imports} export function take(log: IgniteLogger, context: LogContext) {}`],
    [
      "gives.mts",
      `${imports} import { take } from "./takes.cjs"; take(Loggers.forName("a"), new LogContext());`,
    ],
  ];
  expect(compile([], new Map(sources.map(([name, code]) => [join(ROOT, name), code])))).toBe("");
});

test("the examples compile", () => {
  // .ci/check-frameworks builds these two, with their frameworks.
  const files = filesIn("examples", ".js").filter(
    (file) => !/examples.(nuxt|sveltekit)/.test(file),
  );
  expect(compile(files)).toBe("");
});

test("every TypeScript block of the README and the docs compiles", () => {
  const blocks = ["README.md", ...PAGES].flatMap((page) =>
    blocksOf(page)
      .filter(({ language }) => language === "ts")
      .map(({ text }, index) => [join(ROOT, `${page}.${index}.ts`), text]),
  );
  expect(blocks.length).toBeGreaterThan(10);
  expect(compile([], new Map(blocks))).toBe("");
});

test("the public types have no any", () => {
  const declarations = filesIn("dist", ".d.ts").map((file) => readFileSync(file, "utf8"));
  const code = declarations.join("").replace(/\/\*.*?\*\//gs, "");
  expect(code).toContain("class IgniteLogger");
  expect(code).not.toMatch(/\bany\b/);
});
