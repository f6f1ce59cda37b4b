import { normalize } from "node:path";
import ts from "typescript";
import { ROOT } from "./processes.js";
import { needsBuild } from "./unit-mode.js";

export const OPTIONS = {
  strict: true,
  noEmit: true,
  allowJs: true,
  checkJs: true,
  skipLibCheck: true,
  types: ["node"],
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
};

/** Parsing the libraries' types takes most of the time, so a test file does that once. */
const parsed = new Map();

/** The compiler's complaints about files on disk and about `virtual` ones, given by path. */
export function compile(files, virtual = new Map()) {
  const { program, host } = programOf(files, virtual, OPTIONS);
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host);
}

/** The declarations that a library would publish for these files, or the complaints instead. */
export function declarationsOf(files) {
  const options = { ...OPTIONS, noEmit: false, declaration: true, emitDeclarationOnly: true };
  const { program, host } = programOf(files, new Map(), { ...options, rootDir: ROOT });
  const texts = [];
  const { diagnostics } = program.emit(undefined, (_path, text) => texts.push(text));
  return { text: texts.join(""), complaints: ts.formatDiagnostics(diagnostics, host) };
}

function programOf(files, virtual, options) {
  needsBuild();
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  const { readFile, fileExists, getSourceFile } = host;
  // The compiler spells a path with slashes, on Windows too.
  const sourceOf = (path) => virtual.get(normalize(path));
  host.fileExists = (path) => sourceOf(path) !== undefined || fileExists(path);
  host.readFile = (path) => sourceOf(path) ?? readFile(path);
  host.getSourceFile = (path, ...rest) => {
    if (sourceOf(path) !== undefined) return getSourceFile(path, ...rest);
    if (!parsed.has(path)) parsed.set(path, getSourceFile(path, ...rest));
    return parsed.get(path);
  };
  return { program: ts.createProgram([...files, ...virtual.keys()], options, host), host };
}
