import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const IMPORTS = {
  "\\b(Loggers|consoleFactory|withLevels|withRedaction)\\b":
    '{ Loggers, consoleFactory, withLevels, withRedaction } from "ignite-logging"',
  pinoFactory: '{ pinoFactory } from "ignite-logging/pino"',
  prettyFactory: '{ prettyFactory } from "ignite-logging/pino-pretty"',
  winstonFactory: '{ winstonFactory } from "ignite-logging/winston"',
  "\\bpino[(.]": 'pino from "pino"',
  "\\bwinston\\.": 'winston from "winston"',
  "\\bWritable\\(": '{ Writable } from "node:stream"',
};

/** Starts an ES module against the build, with imports added for the names that it uses. */
export function start(source, { flags = [], env, stdio, timeout = 50_000 } = {}) {
  const imports = Object.entries(IMPORTS)
    .filter(([pattern]) => new RegExp(pattern).test(source))
    .map(([, what]) => `import ${what};`);
  const args = [...flags, "--input-type=module", "-e", `${imports.join("")}\n${source}`];
  const options = { cwd: ROOT, env: { ...process.env, ...env }, stdio, timeout };
  return spawn(process.execPath, args, options);
}

export async function finish(child) {
  const result = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name]?.setEncoding("utf8").on("data", (text) => {
      result[name] += text;
    });
  }
  const [code] = await once(child, "close");
  return { ...result, code };
}

export const run = (source, options) => finish(start(source, options));

/** A path in a folder that is removed when the test ends. */
export function scratchFile({ onTestFinished }, name = "out.log") {
  const folder = mkdtempSync(join(tmpdir(), "ignite-logging-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, name);
}

export const linesOf = (file) => readFileSync(file, "utf8").split("\n").filter(Boolean);

export async function readSlowly(stream) {
  let text = "";
  await once(stream.setEncoding("utf8"), "readable");
  await sleep(300);
  for await (const chunk of stream) {
    text += chunk;
    await sleep(5);
  }
  return text;
}

/** The exit code of a process that has killed itself. Windows has no signals. */
export const KILLED = process.platform === "win32" ? 1 : null;
