import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, declarationsOf } from "../support/compile.js";
import { blocksOf, PAGES } from "../support/manual.js";
import { ROOT } from "../support/processes.js";
import { needsBuild } from "../support/unit-mode.js";

const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(ROOT, folder, name));

const DECLARED = filesIn("test/types/declared", ".ts");
const DECLARATION = DECLARED.filter((file) => file.endsWith("fields.ts"));
const virtual = (sources) =>
  new Map(Object.entries(sources).map(([name, code]) => [join(ROOT, name), code]));

test("right calls compile and wrong ones do not", () => {
  expect(compile(filesIn("test/types", ".ts").filter((file) => !DECLARED.includes(file)))).toBe("");
});

test("declared fields have their types, and the other calls are judged as before", () => {
  expect(compile(filesIn("test/types", ".ts"))).toBe("");
});

test("the complaint about a declared field names it", () => {
  const calls = (name) => [
    `info("Login [${name}={}]", 7)`,
    `info(\`\${process.title} [${name}={}]\`, 7)`,
    `info("Login", { ${name}: 7 })`,
    `info({ ${name}: 7 }, "Login")`,
    `with({ ${name}: 7 })`,
  ];
  const source = ["userId", "ssn"].flatMap(calls).map((call) => `Loggers.forName("a").${call};`);
  const wrong = `import { Loggers } from "ignite-logging"; ${source.join("\n")}`;
  const complaints = compile(DECLARATION, virtual({ "wrong.ts": wrong }))
    .split(/^wrong/m)
    .slice(1);
  expect(complaints.map((text) => /(?:Field|Forbidden)<"(\w+)">/.exec(text)?.[1])).toEqual([
    ...Array(5).fill("userId"),
    ...Array(5).fill("ssn"),
  ]);
});

test("fields declared in an ES module and in a CommonJS one hold in both", () => {
  const declaring = (name) => `import { Loggers } from "ignite-logging";
    declare module "ignite-logging" { interface LogFields { ${name}?: string } }
    // @ts-expect-error
    Loggers.forName("a").info("a={}", 1);
    // @ts-expect-error
    Loggers.forName("a").with({ b: 1 });`;
  expect(compile([], virtual({ "a.mts": declaring("a"), "b.cts": declaring("b") }))).toBe("");
});

test("the complaint about too few arguments names the cause", () => {
  const source = `import { Loggers } from "ignite-logging"; Loggers.forName("a").info("{} {}", 1);`;
  const complaint = compile([], new Map([[join(ROOT, "few.ts"), source]]));
  expect(complaint).toMatch(/AnArgumentForEachAnchor.*has 1 element\(s\) but target requires 2/s);
});

test("a logger or a context of the ES module's types fits the CommonJS ones", () => {
  const imports = `import { type IgniteLogger, Loggers } from "ignite-logging";
    import { LogContext } from "ignite-logging/context";`;
  const sources = virtual({
    "takes.cts": `${imports} export function take(log: IgniteLogger, context: LogContext) {}`,
    "gives.mts": `${imports} import { take } from "./takes.cjs"; take(Loggers.forName("a"), new LogContext());`,
  });
  expect([compile([], sources), compile(DECLARATION, sources)]).toEqual(["", ""]);
});

// A type that only a chunk exports is an error once installed, which .ci/check-typescript tries.
test.for([
  ["nothing", []],
  ["fields", DECLARATION],
])("with %s declared, a user's declarations can name what they export of ours", ([, files]) => {
  const { text, complaints } = declarationsOf([join(ROOT, "test/types/exported.ts"), ...files]);
  expect(complaints).toBe("");
  expect(text).toContain("declare const logger");
  expect(text).not.toMatch(/\bany\b/);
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
  // A declaration of fields holds for its whole program.
  const declaring = blocks.filter(([, text]) => text.includes("interface LogFields"));
  for (const program of [blocks.filter((block) => !declaring.includes(block)), declaring])
    expect(compile([], new Map(program))).toBe("");
});

test("the public types have no any", () => {
  needsBuild();
  const declarations = filesIn("dist", ".d.ts").map((file) => readFileSync(file, "utf8"));
  const code = declarations.join("").replace(/\/\*.*?\*\//gs, "");
  expect(code).toContain("class IgniteLogger");
  expect(code).not.toMatch(/\bany\b/);
});

test("with nothing declared, a union of a logger's method and a user's own can be called", () => {
  const source = `import { Loggers, type LogMessage, type LogParams } from "ignite-logging";
    declare function audit<const M>(message: LogMessage<M>, ...params: LogParams<M>): void;
    declare const kind: "audit" | "info";
    ({ audit, info: Loggers.forName("a").info })[kind]("Got {}", 1);`;
  expect(compile([], new Map([[join(ROOT, "union.ts"), source]]))).toBe("");
});
