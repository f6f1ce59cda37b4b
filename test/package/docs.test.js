import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { finish, ROOT, scratchFile } from "../support/processes.js";

const read = (page) => readFileSync(join(ROOT, page), "utf8");
const PAGES = readdirSync(join(ROOT, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const entriesIn = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** Writes the page's files into an empty project, and starts its `main.mjs`. */
function follow(page, context) {
  const folder = scratchFile(context, "app");
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(ROOT, join(folder, "node_modules/ignite-logging"), "junction");
  symlinkSync(join(ROOT, "node_modules/express"), join(folder, "node_modules/express"), "junction");
  for (const [, code, name] of read(page).matchAll(/^```js\n(\/\/ (\w+\.mjs).*?)^```/gms))
    writeFileSync(join(folder, name), code);
  const child = spawn(process.execPath, ["main.mjs"], {
    cwd: folder,
    env: { ...process.env, PORT: "0" },
  });
  context.onTestFinished(() => child.kill("SIGKILL"));
  return child;
}

test("the README's code writes the line that it shows", async (context) => {
  const { stdout, stderr } = await finish(follow("README.md", context));
  const [, shown] = /^```json\n(.*?)^```/ms.exec(read("README.md"));
  const timeless = (line) => line.replace(/"time":\d+/, "");
  expect([timeless(stdout), stderr]).toEqual([timeless(shown), ""]);
});

test("the production page's server does what the page says", async (context) => {
  const child = follow("docs/production.md", context);
  const finished = finish(child);
  const { port } = JSON.parse((await once(child.stdout, "data"))[0]);
  const statuses = [];
  for (const id of [7, 13]) {
    const headers = { "x-request-id": `r${id}`, connection: "close" };
    statuses.push((await fetch(`http://127.0.0.1:${port}/orders/${id}`, { headers })).status);
  }
  child.kill("SIGTERM");
  const { stdout, stderr, code } = await finished;

  expect([statuses, stderr, code]).toEqual([[200, 500], "", 0]);
  expect(entriesIn(stdout)).toMatchObject([
    { level: 30, port },
    { level: 30, requestId: "r7", userId: 3, statusCode: 200, route: "/orders/:id" },
    { level: 20, requestId: "r13", msg: "Asking the store [id=13, pin=[Redacted]]" },
    {
      level: 50,
      statusCode: 500,
      err: { message: "Store has refused /orders?access_token=[Redacted]" },
    },
    { msg: "Stopped" },
  ]);
  expect(stdout).not.toContain("=abc");
});

test("the README's picture is today's output", async () => {
  const { stdout } = await finish(
    spawn(process.execPath, ["scripts/dev-picture.js"], { cwd: ROOT }),
  );
  expect(stdout).toContain("[Redacted]");
  expect(stdout).toBe(read("docs/dev-layout.svg"));
});

test("the README lists every page, and every link leads somewhere", () => {
  expect(PAGES.filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = ["README.md", ...PAGES].flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
