// Run by .ci/check-frameworks, beside the applications that it has built.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { after, before, describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

const NUXT_ROUTES = { order: "/api/orders/:id", page: "/reset/:token()" };
const KIT_ROUTES = { order: "/api/orders/[id]", page: "/(account)/reset/[token]" };

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Runs a built application for the tests of the enclosing `describe`. */
function serve(main) {
  const records = [];
  let server;
  let url;

  before(async () => {
    const env = { ...process.env, HOST: "127.0.0.1", PORT: await freePort() };
    url = `http://127.0.0.1:${env.PORT}`;
    server = spawn(process.execPath, [main], { env, stdio: ["ignore", "pipe", "ignore"] });
    const lines = createInterface(server.stdout);
    lines.on("line", (line) => line.startsWith("{") && records.push(JSON.parse(line)));
    await once(lines, "line");
  });
  after(() => server.kill("SIGKILL"));

  /** One request's answer, and its records: all have one id, and the access record is the last. */
  async function ask(path, status) {
    const start = records.length;
    const response = await fetch(url + path, {
      headers: { accept: "text/html" },
      redirect: "manual",
    });
    const body = await response.text();
    assert.equal(response.status, status);
    const isClosing = ({ logger }) => logger === "http";
    for (let tries = 0; tries < 100 && !records.slice(start).some(isClosing); tries++)
      await sleep(20);
    await sleep(50);
    const story = records.slice(start);
    const access = story.at(-1);
    assert.deepEqual(story.filter(isClosing), [access]);
    assert.ok(access.requestId);
    for (const { requestId } of story) assert.equal(requestId, access.requestId);
    assert.deepEqual([access.statusCode, access.aborted], [status, undefined]);
    return { story, access, body, headers: response.headers };
  }

  /** The records of a request whose answer has their id. */
  async function storyOf(path, status) {
    const { story, access, headers } = await ask(path, status);
    assert.equal(headers.get("x-request-id"), access.requestId);
    return story;
  }
  return { ask, storyOf };
}

const levelsOf = (story) => story.map(({ level }) => level);

function assertFailedOnce(story) {
  assert.equal(story[0].msg, "Asking the store [id=13]");
  const failures = story.filter(({ err }) => err);
  assert.deepEqual(
    failures.map(({ level, err }) => [level, err.message]),
    [["error", "Store is down"]],
  );
  assert.match(failures[0].err.stack, /at findOrder/);
}

/** `reason` is what the framework lets the recipe see of a route's refusal. */
function testAnyApp({ storyOf }, routes, reason) {
  test("a handler has the id, and the one access record has the route", async () => {
    const [found, access] = await storyOf("/api/orders/7?key=1", 200);
    assert.equal(found.msg, "Order was found [id=7]");
    assert.deepEqual([access.route, access.path], [routes.order, "/api/orders/7"]);
  });

  test("a page's own fetch has its id, and a token stays out of the path", async () => {
    const story = await storyOf("/reset/t0ps3cret", 200);
    assert.equal(story[0].msg, "Order was found [id=7]");
    assert.deepEqual([story[1].route, story[1].path], [routes.page, "/reset/[Redacted]"]);
    assert.doesNotMatch(JSON.stringify(story), /t0ps3cret/);
  });

  test("a refusal is no failure", async () => {
    const [access] = await storyOf("/api/orders/0", 404);
    assert.deepEqual([access.level, access.reason], ["info", reason]);
  });

  test("nor is a missing page", async () => {
    assert.deepEqual(levelsOf(await storyOf("/missing", 404)), ["info"]);
  });

  test("a failure is written once, after its backlog", async () => {
    assertFailedOnce(await storyOf("/api/orders/13", 500));
  });

  test("so is one under a page's own fetch, although the page is served", async () => {
    const story = await storyOf("/orders/13", 200);
    assertFailedOnce(story);
    assert.deepEqual(levelsOf(story), ["debug", "error", "info"]);
  });

  test("a refusal under a page's own fetch is not the page's", async () => {
    const [access] = await storyOf("/orders/0", 200);
    assert.deepEqual([access.level, access.reason], ["info", undefined]);
  });
}

describe("Nuxt", () => {
  const app = serve("nuxt/.output/server/index.mjs");
  testAnyApp(app, NUXT_ROUTES, "No such order");

  async function assertListed(path, status) {
    const story = await app.storyOf(path, status);
    assert.doesNotMatch(JSON.stringify(story), /t0ps3cret/);
    assert.deepEqual([story[0].route, story[0].path], ["/reset/:token", "/reset/[Redacted]"]);
  }

  test("a listed route hides its token with `ssr: false`", () =>
    assertListed("/reset/t0ps3cret-in-browser", 200));

  test("and when middleware refuses", () => assertListed("/reset/t0ps3cret-refused", 401));

  test("and from a cache", async () => {
    await app.storyOf("/reset/t0ps3cret-cached", 200);
    await assertListed("/reset/t0ps3cret-cached", 200);
  });
});

for (const version of [2, 3]) {
  describe(`SvelteKit ${version}`, () => {
    const app = serve(`sveltekit-${version}/build/index.js`);
    // Version 2 does not tell `handleError` of an `error(…)`.
    testAnyApp(app, KIT_ROUTES, version === 2 ? undefined : "No such order");

    test("a load that throws is written once, after its backlog", async () => {
      assertFailedOnce(await app.storyOf("/load/13", 500));
    });

    test("a later hook's redirect is an answer, and keeps its cookie", async () => {
      const { story, headers } = await app.ask("/orders/7?guard=redirect", 303);
      assert.deepEqual(levelsOf(story), ["info"]);
      assert.equal(headers.get("location"), "/login");
      assert.match(headers.get("set-cookie"), /^from=orders/);
    });

    test("a later hook's refusal has its reason, and SvelteKit's error page", async () => {
      const { story, access, body } = await app.ask("/orders/7?guard=refuse", 401);
      assert.deepEqual([levelsOf(story), access.reason], [["info"], "Sign in first"]);
      assert.match(body, /<h1>Sign in first/);
    });

    test("a later hook's 503 is a failure", async () => {
      const { story } = await app.ask("/orders/7?guard=unavailable", 503);
      assert.deepEqual(levelsOf(story), ["error", "error"]);
      assert.match(JSON.stringify(story[0]), /Down for repairs/);
    });

    test("a later hook's failure is written once, after its backlog", async () => {
      assertFailedOnce((await app.ask("/orders/7?guard=fail", 500)).story);
    });
  });
}
