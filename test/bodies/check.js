// `followBody` and `warnAfterMs` on real servers. `.ci/check-bodies` installs those, and starts this there.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import { createInterface } from "node:readline";
import { after, before, describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import WebSocket from "ws";

const SERVERS = {
  "Hono's Node server": [process.execPath, "server.js"],
  "Hono's Node server, with Node's own Response": [process.execPath, "server.js", "plain"],
  Bun: ["node_modules/.bin/bun", "server.js"],
  Deno: ["node_modules/.bin/deno", "run", "--no-prompt", "--allow-net=127.0.0.1", "server.js"],
};
const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

async function until(find) {
  for (let tries = 0; tries < 1000 && !find(); tries++) await sleep(20);
  return find();
}

function describeRecord({ level, msg, statusCode, aborted, cutByServer, err }) {
  const what = statusCode ?? msg.split(" [")[0];
  const parts = [level, what, aborted && "aborted", cutByServer && "cut", err?.message];
  return parts.filter(Boolean).join(" ");
}

/** What a client gets, but for the headers that differ each time. */
async function read(response) {
  const chunks = [];
  response.on("data", (chunk) => chunks.push(chunk)).on("error", () => {});
  await new Promise((resolve) => response.on("close", resolve));
  const { date, "x-request-id": id, ...headers } = response.headers;
  headers["content-type"] &&= headers["content-type"].replace("; ", ";");
  const { statusCode, complete } = response;
  return { statusCode, headers, complete, body: Buffer.concat(chunks).toString() };
}

for (const [name, [command, ...args]] of Object.entries(SERVERS)) {
  describe(name, { timeout: 120_000 }, () => {
    const isOnNode = command === process.execPath;
    const records = [];
    let child;
    let port;
    let ids = 0;

    before(async () => {
      child = spawn(command, args, { env, stdio: ["ignore", "pipe", "ignore"] });
      createInterface(child.stdout).on("line", (line) => records.push(JSON.parse(line)));
      ({ port } = await until(() => records[0]));
    });
    after(() => child.kill("SIGKILL"));

    async function get(path, method = "GET") {
      const id = `r${++ids}`;
      const options = { method, agent: false, headers: { "x-request-id": id } };
      const request = http.request(`http://127.0.0.1:${port}${path}`, options).end();
      const [response] = await once(request, "response");
      // A connection that is cut later shows on the response.
      request.on("error", () => {});
      return { id, response };
    }
    const recordsOf = (id) => records.filter(({ requestId }) => requestId === id);
    async function assertStory(id, expected) {
      await until(() => recordsOf(id).length >= expected.length);
      await sleep(50);
      assert.deepEqual(recordsOf(id).map(describeRecord), expected);
    }
    /** The client gets what it would without logging. */
    async function assertAnswer(path, story, method) {
      const bare = await read((await get(path, method)).response);
      const { id, response } = await get(`${path}?follow`, method);
      assert.deepEqual(await read(response), bare);
      await assertStory(id, story);
      return { id, response };
    }

    test("a stream that ends is logged then", async () => {
      const { id, response } = await assertAnswer("/ends", ["30 201"]);
      assert.equal(response.headers["x-request-id"], id);
      assert.ok(recordsOf(id)[0].durationMs > 90);
    });

    test("one that fails is an error, after its backlog", () =>
      assertAnswer("/fails", ["20 Reading", "50 201 aborted cut boom"]));

    test("a client that leaves has aborted, and the stream hears of it in the run", async () => {
      const { id, response } = await get("/hangs?follow");
      await once(response, "data");
      response.destroy();
      await assertStory(id, ["40 201 aborted", "30 Cancelled"]);
    });

    test("one that has every promised byte has not", async () => {
      const { id, response } = await get("/sized?follow");
      assert.equal(`${(await once(response, "data"))[0]}`, "first");
      response.destroy();
      assert.equal(describeRecord(await until(() => recordsOf(id)[0])), "30 201");
    });

    test("a slow reader holds the stream back, and the record", async () => {
      const { id, response } = await get("/large?follow");
      await sleep(500);
      const chunksRead = Number((await read((await get("/count")).response)).body);
      assert.ok(chunksRead < 500, `${chunksRead} of 2000 chunks were read`);
      assert.deepEqual(recordsOf(id), []);
      let length = 0;
      for await (const chunk of response) length += chunk.length;
      assert.equal(length, 2000 * 65_536);
      await assertStory(id, ["30 200"]);
    });

    test("no body, a redirect and a HEAD are logged at once", async () => {
      await assertAnswer("/empty", ["30 204"]);
      await assertAnswer("/redirect", ["30 302"]);
      await assertAnswer("/hangs", ["30 201"], "HEAD");
    });

    test("a text keeps its type", async () => {
      for (const path of ["/text", "/rewrapped"]) {
        const { id, response } = await get(`${path}?follow`);
        const { headers, body } = await read(response);
        assert.match(headers["content-type"], /^text\/plain;charset=utf-8$/i);
        assert.equal(body, "<b>héllo</b>");
        assert.equal(headers["content-length"], name === "Deno" ? undefined : "13");
        await assertStory(id, ["30 200"]);
      }
    });

    if (!isOnNode) {
      test("a compressed answer of another server arrives", () =>
        assertAnswer("/proxy", ["30 200"]));

      test("an upgrade is logged at once", async () => {
        const headers = { "x-request-id": "socket" };
        const socket = new WebSocket(`ws://127.0.0.1:${port}/?follow`, { headers });
        assert.equal(`${(await once(socket, "message"))[0]}`, "hi");
        await assertStory("socket", ["30 101"]);
        socket.terminate();
      });
    }

    if (name === "Bun") {
      test("a file is still Bun's to send", async () => {
        await assertAnswer("/file", ["30 200"]);
        assert.equal((await get("/missing?follow")).response.statusCode, 404);
      });
    }

    test("a stream that hangs is warned of, or cut off by the exit", async () => {
      const slow = await get("/hangs?warn");
      const open = await get("/hangs?follow");
      for (const { response } of [slow, open]) response.on("error", () => {});
      const warned = ["20 Reading", "40 Request is still running"];
      await assertStory(slow.id, warned);
      await Promise.all([once(child, "close"), assert.rejects(get("/exit"))]);
      await assertStory(slow.id, warned);
      await assertStory(open.id, ["20 Reading", "40 Request was cut off by the exit"]);
    });
  });
}
