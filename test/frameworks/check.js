// Run by .ci/check-frameworks, beside the two applications that it has built.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { after, before, describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

const APPS = {
  Nuxt: {
    main: "nuxt/.output/server/index.mjs",
    routes: { order: "/api/orders/:id", page: "/reset/:token()" },
  },
  SvelteKit: {
    main: "sveltekit/build/index.js",
    routes: { order: "/api/orders/[id]", page: "/(account)/reset/[token]" },
  },
};

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

for (const [name, { main, routes }] of Object.entries(APPS)) {
  describe(name, () => {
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

    /** The records of one request, which gets its id from the server. */
    async function storyOf(path, status) {
      const start = records.length;
      const response = await fetch(url + path, { headers: { accept: "text/html" } });
      await response.text();
      assert.equal(response.status, status);
      const isClosing = ({ logger }) => logger === "http";
      for (let tries = 0; tries < 100 && !records.slice(start).some(isClosing); tries++)
        await sleep(20);
      await sleep(50);
      const story = records.slice(start);
      const id = response.headers.get("x-request-id");
      assert.ok(id);
      assert.deepEqual(new Set(story.map(({ requestId }) => requestId)), new Set([id]));
      assert.deepEqual(story.filter(isClosing), [story.at(-1)]);
      assert.equal(story.at(-1).statusCode, status);
      assert.equal(story.at(-1).aborted, undefined);
      return story;
    }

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

    test("a refusal has its reason", async () => {
      const [access] = await storyOf("/api/orders/0", 404);
      assert.deepEqual([access.level, access.reason], ["info", "No such order"]);
    });

    test("a failure is written once, after its backlog", async () => {
      const story = await storyOf("/api/orders/13", 500);
      assert.equal(story[0].msg, "Asking the store [id=13]");
      const errors = story.flatMap(({ err }) => err?.message ?? []);
      assert.deepEqual(errors, ["Store is down"]);
    });
  });
}
