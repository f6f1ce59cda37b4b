// No output in the manual is invented: each block of it comes from the code before it.
import { once } from "node:events";
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { blocksOf, exactly, PAGES, patternFor, projectOf } from "../support/manual.js";
import { finish } from "../support/processes.js";
import { serve } from "../support/servers.js";

const CONTINUED = "-- continued --\n";

/** The code whose output the block at this index shows. */
function sourceFor(blocks, index) {
  const { file, language, text } = blocks[index - 1];
  if (file) return `import "./${file}";`;
  if (language === "ts") return text;
  return `${blocks[0].text}\nprocess.stdout.write(${JSON.stringify(CONTINUED)});\n${text}`;
}

/** These need more than a run, and have their own tests below. */
const isSpecial = (page, { file }) =>
  file && ["docs/production.md", "docs/testing.md"].includes(page);

const PAIRS = ["README.md", ...PAGES].flatMap((page) =>
  blocksOf(page).flatMap(({ isOutput, text }, index, blocks) =>
    isOutput && !isSpecial(page, blocks[index - 1])
      ? [{ page, index, source: sourceFor(blocks, index), shown: text }]
      : [],
  ),
);

async function onFreePort(source, context) {
  if (!source.includes("3000")) return source;
  const { server, port } = await serve(context, () => {});
  await once(server.close(), "close");
  return source.replaceAll("3000", port);
}

const shownAfter = (page, file) =>
  blocksOf(page).find((_, index, blocks) => blocks[index - 1]?.file === file).text;

test.for(PAGES.filter((page) => !/development|performance/.test(page)))(
  "%s opens with code and its output",
  (page) => {
    const [first, ...rest] = blocksOf(page);
    expect(first.language).toMatch(/^[jt]s$/);
    expect(rest.find(({ file }) => !file).isOutput).toBe(true);
  },
);

test.concurrent.for(PAIRS)("$page, block $index", async ({ page, source, shown }, context) => {
  const { folder, node } = projectOf(page, context);
  const code = await onFreePort(source, context);
  writeFileSync(join(folder, "block.mjs"), transformSync(code, { loader: "ts" }).code);
  // One file for both streams keeps their lines in order.
  const streams = openSync(join(folder, "streams.log"), "a");
  const ending = await finish(node(["block.mjs"], ["ignore", streams, streams]));
  closeSync(streams);

  const written = ["streams.log", "logs/app.log"]
    .map((name) => join(folder, name))
    .filter(existsSync)
    .map((file) => readFileSync(file, "utf8"));
  expect(written.join("").split(CONTINUED).at(-1)).toMatch(exactly(shown));
  expect(ending.code).toBe(0);
});

test("the README's line goes to standard output, and nothing to standard error", async (context) => {
  const { stdout, stderr } = await finish(projectOf("README.md", context).node(["main.mjs"]));
  expect(stdout).toMatch(exactly(shownAfter("README.md", "main.mjs")));
  expect(stderr).toBe("");
});

// Windows has no `SIGTERM` to handle.
test.skipIf(process.platform === "win32")("the server does what its page says", async (context) => {
  const child = projectOf("docs/production.md", context).node(["main.mjs"]);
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
  expect(stdout).toMatch(exactly(shownAfter("docs/production.md", "main.mjs")));
  const entries = stdout.match(/.+/g).map((line) => JSON.parse(line));
  expect(entries.map(({ requestId }) => requestId)).toEqual([
    undefined,
    "r7",
    "r13",
    "r13",
    undefined,
  ]);
  expect(entries.slice(0, 2)).toMatchObject([{ port }, { statusCode: 200, route: "/orders/:id" }]);
  expect(stdout).not.toContain("=abc");
});

test.concurrent.for([
  ["docs/libraries.md", 1],
  ["docs/testing.md", 2],
])("the tests of %s pass, and show no log lines", async ([page, count], context) => {
  const { stdout, code } = await finish(
    projectOf(page, context).node(["--test", "--test-reporter=tap"]),
  );
  expect([code, /^# pass (\d+)/m.exec(stdout)[1]]).toEqual([0, `${count}`]);
  expect(stdout).not.toContain("Retrying");
});

test("the failing test shows the record that its page shows", async (context) => {
  const { folder, node } = projectOf("docs/testing.md", context);
  const file = join(folder, "orders.test.mjs");
  writeFileSync(file, readFileSync(file, "utf8").replace("attempt: 2", "attempt: 3"));
  const { stdout, code } = await finish(node(["--test", "--test-reporter=tap", file]));
  expect(code).toBe(1);
  expect(stdout).toMatch(new RegExp(patternFor(shownAfter("docs/testing.md", "orders.test.mjs"))));
});
