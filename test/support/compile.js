import { normalize } from "node:path";
import ts from "typescript";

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
  const host = ts.createCompilerHost(OPTIONS);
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
  const program = ts.createProgram([...files, ...virtual.keys()], OPTIONS, host);
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host);
}
