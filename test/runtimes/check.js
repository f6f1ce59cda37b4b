// Runs the packed build on each runtime. `.ci/check-runtimes` installs those, and starts this there.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { resolve } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { buildSync } from "esbuild";
import WebSocket from "ws";
import { assertSmoke, assertSmokeOnConsole } from "./assert-smoke.js";

const bin = (name) => resolve("node_modules/.bin", name);
const DENO = [bin("deno"), "run", "--no-prompt"];
const SCRIPT_RUNTIMES = Object.entries({
  [`Node ${process.versions.node}`]: [process.execPath],
  "Node 22": [resolve("node_modules/node-22/bin/node")],
  "Node 24": [resolve("node_modules/node-24/bin/node")],
  Bun: [bin("bun")],
  Deno: DENO,
});
const SMOKE = 'import { smoke } from "./smoke.js";';
const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

let files = 0;
function save(source, ending = "js") {
  const name = `generated-${files++}.${ending}`;
  writeFileSync(name, source);
  return name;
}
const start = ([command, ...args], ...more) =>
  spawn(command, [...args, ...more], { env, timeout: 60_000 });
async function finish(child, readAfterMs = 0) {
  const [stdout, stderr, [code]] = await Promise.all([
    sleep(readAfterMs).then(() => text(child.stdout)),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { stdout, stderr, code };
}

/** wrangler bundles for the platform `browser`. A library's own bundle may bring either build. */
const PLATFORMS = { "the browser's build": "browser", "the ordinary build": "neutral" };

function bundle(contents, platform) {
  const options = { bundle: true, minify: true, format: "esm", write: false, external: ["node:*"] };
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: "." },
    ...options,
    platform,
  }).outputFiles;
  assert.equal(text.includes("setBlocking"), platform !== "browser");
  return text;
}

for (const [name, runtime] of SCRIPT_RUNTIMES) {
  test(`${name}: the default output is standard error`, async () => {
    const { stdout, stderr, code } = await finish(start(runtime, save(`${SMOKE} await smoke();`)));
    assert.deepEqual([code, stdout], [0, ""], stderr);
    assertSmoke(stderr);
  });

  test(`${name}: a record that reaches a bridge has its first caller, or none`, async () => {
    const file = save(`import { Loggers } from "ignite-logging";
      import { factoryFor } from "ignite-logging/any";
      import { asConsole } from "ignite-logging/bridges";
      import { setUpLogging } from "ignite-logging/setup";
      setUpLogging({ caller: true });
      Loggers.forName("lib", factoryFor(asConsole(Loggers.forName("a")))).info("Hi");`);
    const { stdout } = await finish(start(runtime, file));
    const caller = JSON.parse(stdout).caller?.split("/").at(-1);
    assert.equal(caller, name === "Bun" ? undefined : `${file}:6`);
  });

  for (const [options, ending] of [
    ["destination: process.stdout", "await factory.flush();"],
    ['destination: "stdout"', ""],
    ['destination: "stdout", batch: true', ""],
  ]) {
    test(`${name}: { ${options} } loses nothing on a slow pipe`, async () => {
      const source = `import { consoleFactory, Loggers } from "ignite-logging";
        const factory = consoleFactory({ ${options} });
        for (let i = 0; i < 20_000; i++) Loggers.forName("a", factory).info("Line é [n={}]", i);
        ${ending} process.exit();`;
      const child = start(runtime, save(source));
      await once(child.stdout, "readable");
      const { stdout, stderr } = await finish(child, 500);
      assert.deepEqual([stdout.match(/Line é \[n=\d+\]\n/g)?.length, stderr], [20_000, ""]);
    });
  }
}

test("Deno on a terminal asks for no permission", async () => {
  const command = `${bin("deno")} run ${save(`${SMOKE} await smoke();`)}`;
  const child = start(["script", "--quiet", "--return", "--command", command, "/dev/null"]);
  const { stdout, code } = await finish(child);
  assert.equal(code, 0, stdout);
  assert.match(stdout, /Started \[n=1\]/);
  assert.doesNotMatch(stdout, /Allow\?|ignite-logging:/);
});

function workerdConfig(source, platform, flags, sockets = "") {
  const worker = `modules = [(name = "main", esModule = embed "${save(bundle(source, platform))}")],
    compatibilityDate = "${flags.length ? "2026-01-01" : "2024-01-01"}",
    compatibilityFlags = ${JSON.stringify(flags)}`;
  return save(
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (${worker}))], sockets = [${sockets}]);`,
    "capnp",
  );
}

for (const [build, platform] of Object.entries(PLATFORMS))
  for (const flags of [[], ["nodejs_compat"]]) {
    test(`workerd with ${build} and the flags [${flags}] writes to console, by level`, async () => {
      const source = `${SMOKE} export default { async test() {
      const calls = [];
      for (const name of ["debug", "info", "warn", "error"]) console[name] = (line) => calls.push(name + " " + line);
      await smoke();
      console.log("calls:" + JSON.stringify(calls));
    } };`;
      const { stdout, stderr, code } = await finish(
        start([bin("workerd"), "test", workerdConfig(source, platform, flags)]),
      );
      assert.equal(code, 0, stderr);
      assertSmokeOnConsole(JSON.parse(/calls:(.*)/.exec(stdout + stderr)[1]));
    });
  }

const APP = 'import { createHandler } from "./fetch-app.js";';

function workerdServer(port, platform) {
  const source = `${APP} export default { fetch: createHandler(() => {
      const [webSocket, own] = Object.values(new WebSocketPair());
      own.accept(); own.send("hi");
      return new Response(null, { status: 101, webSocket }); }) };`;
  const socket = `(name = "http", address = "127.0.0.1:${port}", http = (), service = "main")`;
  return [bin("workerd"), "serve", workerdConfig(source, platform, ["nodejs_compat"], socket)];
}

const FETCH_SERVERS = {
  Bun: (port) => [
    bin("bun"),
    save(`${APP} Bun.serve({ hostname: "127.0.0.1", port: ${port},
      fetch: createHandler((request, server) => void server.upgrade(request)),
      websocket: { open: (socket) => socket.send("hi"), message() {} } });`),
  ],
  Deno: (port) => [
    ...DENO,
    "--allow-net=127.0.0.1",
    save(`${APP} Deno.serve({ hostname: "127.0.0.1", port: ${port} }, createHandler((request) => {
      const { socket, response } = Deno.upgradeWebSocket(request);
      socket.onopen = () => socket.send("hi");
      return response; }));`),
  ],
  "workerd, with the browser's build": (port) => workerdServer(port, "browser"),
  "workerd, with the ordinary build": (port) => workerdServer(port, "neutral"),
};

for (const [name, commandFor] of Object.entries(FETCH_SERVERS)) {
  test(`${name}: logFetchRequests leaves streams, redirects and WebSockets working`, async (context) => {
    const server = createServer();
    await once(server.listen(0, "127.0.0.1"), "listening");
    const { port } = server.address();
    await once(server.close(), "close");
    const child = start(commandFor(port));
    context.after(() => child.kill("SIGKILL"));
    const output = finish(child);
    const get = (path) =>
      fetch(`http://127.0.0.1:${port}${path}`, {
        redirect: "manual",
        headers: { "x-request-id": path },
      });

    let redirect;
    for (let tries = 0; !redirect && tries < 200; tries++)
      redirect = await get("/redirect").catch(() => sleep(50));
    assert.deepEqual([redirect.status, redirect.headers.get("x-request-id")], [302, "/redirect"]);
    const reader = (await get("/stream")).body.getReader();
    assert.equal(Buffer.from((await reader.read()).value).toString(), "first");
    await reader.cancel();
    const socket = new WebSocket(`ws://127.0.0.1:${port}/socket`, {
      headers: { "x-request-id": "/socket" },
    });
    assert.equal(`${(await once(socket, "message"))[0]}`, "hi");
    socket.terminate();
    await get("/fail");
    await sleep(200);
    child.kill("SIGKILL");

    const { stdout, stderr } = await output;
    const entries = (stdout + stderr).match(/\{"level".*\}/g).map((line) => JSON.parse(line));
    assert.deepEqual(
      entries.map(({ level, requestId, statusCode }) => [level, requestId, statusCode]),
      [
        [30, "/redirect", 302],
        [30, "/stream", 200],
        [30, "/socket", 101],
        [20, "/fail", undefined],
        [50, "/fail", 500],
      ],
    );
    assert.ok(entries[0].others > 0);
    assert.doesNotMatch(stderr, /warn|deprecat/i);
  });
}
