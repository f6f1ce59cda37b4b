// Runs the packed build in Chromium, from each bundler. `.ci/check-runtimes` starts this.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { assertSmokeOnConsole } from "./assert-smoke.js";
import { BUNDLERS, ORDINARY } from "./bundlers.js";

const FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync"];

/**
 * Opens a page that runs the script, under a content security policy. `logged(count)` waits for so
 * many calls to its console, and checks which build has made them.
 */
async function openPage(context, bundler, script) {
  const serveScript = await BUNDLERS[bundler](script, context);
  const server = createServer((request, response) => {
    response.setHeader("content-security-policy", "script-src 'self'");
    if (/\.m?js(\?|$)/.test(request.url)) return serveScript(request, response);
    response.setHeader("content-type", "text/html");
    response.end('<script type="module" src="/main.js"></script>');
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: FLAGS });
  context.after(() => browser.close().then(() => server.close()));
  const page = await browser.newPage();
  const [calls, scripts] = [[], []];
  // React advertises its DevTools.
  page.on("console", (call) => call.text().includes("DevTools") || calls.push(call));
  page.on("response", (response) => scripts.push(response.text().catch(() => "")));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);

  async function logged(count) {
    for (let tries = 0; tries < 400 && calls.length < count; tries++) await sleep(50);
    const code = (await Promise.all(scripts)).join();
    assert.equal(code.includes("setBlocking"), bundler === ORDINARY);
    return calls;
  }
  return { page, logged };
}

const argumentsOf = (call) => Promise.all(call.args().map((value) => value.jsonValue()));
const objectsAmong = (args) => args.filter((each) => typeof each === "object");

async function writesByLevel(context, bundler) {
  const { logged } = await openPage(context, bundler, "smoke-page.js");
  assertSmokeOnConsole(
    (await logged(3)).map((call) => `${call.type().replace("warning", "warn")} ${call.text()}`),
  );
}

async function showsNothingTyped(context, bundler) {
  const { page, logged } = await openPage(context, bundler, "react-page.js");
  const photo = { name: "me.png", mimeType: "image/png", buffer: Buffer.from("s3cret") };
  await page.setInputFiles("[type=file]", photo);
  await page.fill("#email", "s3cret@example.com");
  await page.press("#email", "Enter");
  const calls = await logged(10);
  const written = await Promise.all(calls.map(argumentsOf));

  assert.doesNotMatch(JSON.stringify(written), /s3cret/);
  assert.match(written[0][0], /Sent \[Element input#email\] by \[Element a\]$/);
  assert.match(calls[5].text(), /\[page\] At 100%d of %c \/caf%c3%a9 %% /);
  assert.doesNotMatch(written[5][0], /%/);
  assert.match(written[6][0], /Plain 100%$/);
  const form = "[Element form#sign-up]";
  const all = { 0: "[Element input#email]", 1: "[Element input]", 2: "[Element a]" };
  const hidden = { pin: "[Redacted]" };
  assert.deepEqual(written.map(objectsAmong), [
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
    [{ isFilled: true, children: "[JSX input]" }],
    [{ zone: "a" }, { open: [1] }],
    [],
    [{ ...hidden, card: hidden }, hidden],
    [],
    [{ n: 1 }],
  ]);
}

async function servesALibrary(context, bundler) {
  const { page, logged } = await openPage(context, bundler, "library-page.js");
  await logged(8);
  await page.keyboard.press("p");
  const [json, text, guest, ...others] = await logged(9);
  assert.equal(JSON.parse(json.text()).path, "/a%20b");
  assert.match(text.text(), /\[INFO\]\[page\] Got \[path=\/a%20b\] \{path: \/a%20b\}$/);
  assert.equal(guest.text(), "[page] Got [path=/a%20b] {path: /a%20b}");

  const [guestOfPino, ownPino, nodes, failures, , key] = await Promise.all(others.map(argumentsOf));
  assert.deepEqual([guestOfPino, ownPino], Array(2).fill(["pino: Slow [ms=5]", 5]));
  assert.deepEqual(nodes.at(-1), { nodes: ["[JSX input]", "[JSX input]"] });
  const { video, refusal } = failures.at(-1);
  assert.deepEqual([video.type, video.code, typeof video.message], ["MediaError", 4, "string"]);
  assert.deepEqual([refusal.type, refusal.code], ["GeolocationPositionError", 1]);
  assert.match(refusal.message, /denied/);
  assert.deepEqual(key.at(-1), { event: { type: "keydown", detail: 0, isTrusted: true } });
}

for (const bundler of Object.keys(BUNDLERS)) {
  describe(`Chromium, with ${bundler}`, () => {
    test("gets each line by its level", (context) => writesByLevel(context, bundler));
    test("gets objects to open, with nothing that a user typed or React holds", (context) =>
      showsNothingTyped(context, bundler));
    test("shows a library's lines as they were logged", (context) =>
      servesALibrary(context, bundler));
  });
}
