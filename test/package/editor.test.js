// What an editor shows, asked of TypeScript's language service about the built types.
import { join } from "node:path";
import ts from "typescript";
import { beforeEach, expect, test } from "vitest";
import { compile, OPTIONS } from "../support/compile.js";
import { read } from "../support/manual.js";
import { ROOT } from "../support/processes.js";
import { needsBuild } from "../support/unit-mode.js";

const ENTRY_POINTS = Object.keys(JSON.parse(read("package.json")).exports)
  .filter((path) => !path.endsWith(".json"))
  .map((path) => `ignite-logging${path.slice(1)}`);

const FILE = join(ROOT, "hover.ts").replaceAll("\\", "/");
const DIST = join(ROOT, "dist").replaceAll("\\", "/");
const PRELUDE = `import { Loggers } from "ignite-logging";
  import { type AnyLogger, factoryFor } from "ignite-logging/any";
  import { logRequests } from "ignite-logging/http";
  import { setUpLogging } from "ignite-logging/setup";
  import { captureLogs } from "ignite-logging/testing";
  declare const app: import("express").Express;
  const LOG = Loggers.forName("a");`;
const SOURCE = `${ENTRY_POINTS.map((name, n) => `import * as entry${n} from "${name}";`).join("\n")}
  ${PRELUDE}
  LOG.trace("a"); LOG.debug("a"); LOG.info("a"); LOG.warn("a"); LOG.error("a"); LOG.fatal("a");
  setUpLogging(); factoryFor(console); factoryFor(undefined); captureLogs(() => {}); logRequests();`;

const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => OPTIONS,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [FILE],
  getScriptVersion: () => "1",
  getScriptSnapshot: (path) =>
    ts.ScriptSnapshot.fromString(path === FILE ? SOURCE : ts.sys.readFile(path)),
});
let program;
let checker;
beforeEach(() => {
  needsBuild();
  program = service.getProgram();
  checker = program.getTypeChecker();
});

const isOurs = (node) => node.getSourceFile().fileName.startsWith(DIST);

/** Its members, and those of the types and options that its declarations spell out or name. */
function membersOf(symbol, seen = new Set()) {
  const members = [];
  function visit(node) {
    if (seen.has(node) || !isOurs(node)) return;
    seen.add(node);
    if (
      (ts.isTypeElement(node) || ts.isClassElement(node)) &&
      node.name &&
      !ts.isComputedPropertyName(node.name)
    )
      members.push([
        `${symbol.name}.${node.name.getText()}`,
        checker.getSymbolAtLocation(node.name),
      ]);
    if (ts.isExpressionWithTypeArguments(node))
      checker.getTypeAtLocation(node).symbol?.declarations?.forEach(visit);
    ts.forEachChild(node, visit);
  }
  symbol.declarations.forEach(visit);
  // Those of a `Record` are declared nowhere.
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const mapped = type
    .getProperties()
    .filter(({ name, declarations }) => !declarations && /^\D/.test(name));
  return [...members, ...mapped.map((member) => [`${symbol.name}.${member.name}`, member])];
}

test("every export and each of its members has a sentence", () => {
  const exported = program
    .getSourceFile(FILE)
    .statements.slice(0, ENTRY_POINTS.length)
    .flatMap(({ moduleSpecifier }) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier)),
    )
    .map((symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    );
  expect(exported.length).toBeGreaterThan(80);
  const named = exported.flatMap((symbol) => [[symbol.name, symbol], ...membersOf(symbol)]);
  const isSentence = (symbol) =>
    /\S+ \S.*\./s.test(ts.displayPartsToString(symbol.getDocumentationComment(checker)));
  expect(named.filter(([, symbol]) => !isSentence(symbol)).map(([name]) => name)).toEqual([]);
});

test("hovering a main call shows a sentence and an example, which compiles", () => {
  const calls = [
    ...SOURCE.matchAll(
      /(?<=LOG\.)\w+(?=\()|\b(setUpLogging|factoryFor|captureLogs|logRequests)(?=\()/g,
    ),
  ];
  expect(calls).toHaveLength(11);
  const examples = calls.map(({ 0: name, index }) => {
    const { documentation, tags = [] } = service.getQuickInfoAtPosition(FILE, index);
    const example = tags.find((tag) => tag.name === "example");
    expect([ts.displayPartsToString(documentation), !!example], name).toEqual([
      expect.stringMatching(/\.$/),
      true,
    ]);
    return [join(ROOT, `example-${name}.ts`), PRELUDE + ts.displayPartsToString(example.text)];
  });
  expect(compile([], new Map(examples))).toBe("");
});
