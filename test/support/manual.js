// Reads the manual's code, and runs it as a reader would. docs/development.md has the conventions.
import { spawn } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratchFile } from "./processes.js";

export const read = (page) => readFileSync(join(ROOT, page), "utf8");

export const PAGES = readdirSync(join(ROOT, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

export function blocksOf(page) {
  return [...read(page).matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, text]) => ({
    language,
    text,
    isOutput: language === "json" || language === "text",
    file: /^\/\/ ([\w.]+\.mjs)/.exec(text)?.[1],
  }));
}

/** An empty project with the page's files, this package, and the packages that pages import. */
export function projectOf(page, context) {
  const folder = scratchFile(context, "app");
  const modules = join(folder, "node_modules");
  mkdirSync(modules, { recursive: true });
  symlinkSync(ROOT, join(modules, "ignite-logging"), "junction");
  for (const name of ["express", "pino", "kafkajs", "rotating-file-stream", "@opentelemetry"])
    symlinkSync(join(ROOT, "node_modules", name), join(modules, name), "junction");
  for (const { file, text } of blocksOf(page)) if (file) writeFileSync(join(folder, file), text);

  function node(args, stdio) {
    const env = { ...process.env, PORT: "0" };
    const child = spawn(process.execPath, args, { cwd: folder, env, stdio });
    context.onTestFinished(() => child.kill("SIGKILL"));
    return child;
  }
  return { folder, node };
}

/** Matches the output that a page shows. Times may differ, and a line `at …` stands for a stack. */
export function patternFor(shown) {
  return shown
    .replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")
    .replace(/\d{4}-\d\d-\d\dT[\d:\\.]+Z/g, "\\d{4}-\\d\\d-\\d\\dT[\\d:.]{12}Z")
    .replace(/\b\d{13}\b/g, "\\d{13}")
    .replace(/^( +at …\n)/gm, "(?:$1)+")
    .replaceAll("…", ".*");
}

export const exactly = (shown) => new RegExp(`^${patternFor(shown)}$`);
