import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { read } from "../support/manual.js";
import { finish, KILLED, linesOf, ROOT, scratchFile } from "../support/processes.js";

const page = read("docs/rotation.md");
const recipes = [...page.matchAll(/^## (.+?)$.*?^```ts\n(.*?)^```/gms)].map(
  ([, ...parts]) => parts,
);

test("each backend has a recipe", () => {
  expect(recipes.map(([name]) => name)).toEqual(["Console", "pino-pretty", "pino", "winston"]);
});

test.concurrent.for(recipes)(
  "the recipe for %s rotates and loses nothing",
  async ([, recipe], context) => {
    const folder = scratchFile(context, "logs");
    const source = `${recipe.replace("logs/", `${folder.replaceAll("\\", "/")}/`).replace("10M", "20K")}
    const { Loggers: loggers } = await import("ignite-logging");
    for (let round = 0; round < 5; round++) {
      for (let i = 0; i < 500; i++) loggers.forName("a").info("Line {}", i);
      await loggers.flush();
    }
    process.kill(process.pid, "SIGKILL");`;
    const child = spawn(process.execPath, ["--input-type=module", "-e", source], { cwd: ROOT });
    expect(await finish(child)).toEqual({ code: KILLED, stdout: "", stderr: "" });
    const files = readdirSync(folder).filter((name) => /\.log/.test(name));
    expect(files.length).toBeGreaterThan(2);
    const lines = files.flatMap((name) => linesOf(join(folder, name)));
    expect(lines.filter((line) => line.includes("Line "))).toHaveLength(2500);
  },
);
