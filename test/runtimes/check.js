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
import { chromium } from "playwright-core";
import WebSocket from "ws";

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
function bundle(contents) {
  const options = { bundle: true, minify: true, format: "esm", write: false, external: ["node:*"] };
  return buildSync({ stdin: { contents, resolveDir: "." }, ...options }).outputFiles[0].text;
}

function assertSmoke(output) {
  assert.match(output, /\[INFO\]\[smoke\] Started \[n=1\]/);
  assert.match(
    output,
    /"method":"PUT".*"authorization":"\[Redacted\]".*"status":503.*ann:\[Redacted\]@/,
  );
  assert.match(output, /\[ERROR\]\[smoke\] Failed\n +RangeError: outer.*Caused by: Error: inner/s);
  assert.doesNotMatch(output, /Off|s3cret|ignite-logging:/);
}

/** `calls` has each console call as `method line`. */
function assertSmokeOnConsole(calls) {
  assert.deepEqual(
    calls.map((call) => call.split(" ")[0]),
    ["info", "warn", "error"],
  );
  assertSmoke(calls.join("\n"));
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

function workerdConfig(source, flags, sockets = "") {
  const worker = `modules = [(name = "main", esModule = embed "${save(bundle(source))}")],
    compatibilityDate = "${flags.length ? "2026-01-01" : "2024-01-01"}",
    compatibilityFlags = ${JSON.stringify(flags)}`;
  return save(
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (${worker}))], sockets = [${sockets}]);`,
    "capnp",
  );
}

for (const flags of [[], ["nodejs_compat"]]) {
  test(`workerd with the flags [${flags}] writes to console, by level`, async () => {
    const source = `${SMOKE} export default { async test() {
      const calls = [];
      for (const name of ["debug", "info", "warn", "error"]) console[name] = (line) => calls.push(name + " " + line);
      await smoke();
      console.log("calls:" + JSON.stringify(calls));
    } };`;
    const { stdout, stderr, code } = await finish(
      start([bin("workerd"), "test", workerdConfig(source, flags)]),
    );
    assert.equal(code, 0, stderr);
    assertSmokeOnConsole(JSON.parse(/calls:(.*)/.exec(stdout + stderr)[1]));
  });
}

async function listen(handler) {
  const server = createServer(handler);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { server, port: server.address().port };
}

/** Opens a page that runs `/main.js`, under a content security policy. `calls` fills with its console's. */
async function openPage(context, sources) {
  const { server, port } = await listen((request, response) => {
    const source = sources[request.url];
    response.setHeader("content-type", source ? "text/javascript" : "text/html");
    response.setHeader("content-security-policy", "script-src 'self'");
    response.end(source ? bundle(source) : '<script type="module" src="/main.js"></script>');
  });
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync"];
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args });
  context.after(() => browser.close().then(() => server.close()));
  const page = await browser.newPage();
  const calls = [];
  page.on("console", (call) => calls.push(call));
  await page.goto(`http://127.0.0.1:${port}/`);
  return { page, calls };
}

test("Chromium writes to console, by level, under a content security policy", async (context) => {
  const sources = { "/main.js": `${SMOKE} await smoke(); document.title = "done";` };
  const { page, calls } = await openPage(context, sources);
  for (let tries = 0; tries < 100 && (await page.title()) !== "done"; tries++) await sleep(50);
  assertSmokeOnConsole(
    calls.map((call) => `${call.type().replace("warning", "warn")} ${call.text()}`),
  );
});

test("Chromium gets objects to open, with nothing that a user typed or React holds", async (context) => {
  const { page, calls } = await openPage(context, {
    "/main.js": 'import "./react-page.js";',
    "/worker.js": `import { Loggers } from "ignite-logging";
      Loggers.forName("page").info("Worker [n={}]", 1);`,
  });
  const photo = { name: "me.png", mimeType: "image/png", buffer: Buffer.from("s3cret") };
  await page.setInputFiles("[type=file]", photo);
  await page.fill("#email", "s3cret@example.com");
  await page.press("#email", "Enter");
  for (let tries = 0; tries < 100 && calls.length < 9; tries++) await sleep(50);
  const written = await Promise.all(
    calls.map((call) => Promise.all(call.args().map((value) => value.jsonValue()))),
  );

  assert.doesNotMatch(JSON.stringify(written), /s3cret/);
  assert.match(written[0][0], /Sent \[Element input#email\] by \[Element a\]$/);
  assert.match(written[4][0], /At 100%%d of %%c \/caf%%c3%%a9 %%%% /);
  assert.match(written[5][0], /Plain 100%$/);
  const form = "[Element form#sign-up]";
  const all = { 0: "[Element input#email]", 1: "[Element input]", 2: "[Element a]" };
  const hidden = { pin: "[Redacted]" };
  assert.deepEqual(
    written.map((args) => args.slice(1)),
    [
      [],
      [{ deep: [{ form }], text: "[Text]", all, window: "[Window]" }],
      [
        {
          data: "[FormData(id, photo)]",
          files: { 0: { name: "me.png", type: "image/png", size: 6 } },
          blob: { type: "", size: 3 },
        },
      ],
      [{ event: { type: "submit", target: form } }],
      [{ zone: "a" }, { open: [1] }],
      [],
      [{ ...hidden, card: hidden }, hidden],
      [],
      [{ n: 1 }],
    ],
  );
});

const APP = 'import { createHandler } from "./fetch-app.js";';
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
  workerd(port) {
    const source = `${APP} export default { fetch: createHandler(() => {
      const [webSocket, own] = Object.values(new WebSocketPair());
      own.accept(); own.send("hi");
      return new Response(null, { status: 101, webSocket }); }) };`;
    const socket = `(name = "http", address = "127.0.0.1:${port}", http = (), service = "main")`;
    return [bin("workerd"), "serve", workerdConfig(source, ["nodejs_compat"], socket)];
  },
};

for (const [name, commandFor] of Object.entries(FETCH_SERVERS)) {
  test(`${name}: logFetchRequests leaves streams, redirects and WebSockets working`, async (context) => {
    const { server, port } = await listen();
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
