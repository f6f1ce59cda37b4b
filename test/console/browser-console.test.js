// A bundle in a scope that says it is a browser. test/runtimes/chromium.js has real Chromium.
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { JSDOM } from "jsdom";
import { beforeEach, expect, test } from "vitest";
import { ROOT } from "../support/processes.js";

let bundle;
beforeEach(() => {
  bundle ??= buildSync({
    stdin: {
      contents: 'export * from "ignite-logging"; export * from "ignite-logging/any";',
      resolveDir: ROOT,
    },
    bundle: true,
    globalName: "logging",
    write: false,
  }).outputFiles[0].text;
});

const FIREFOX = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

/** The arguments of each call to the console, without the start of the line. */
function callsOf(act, userAgent = FIREFOX, more = {}) {
  const calls = [];
  const info = (line, ...rest) => calls.push([line.replace(/^.*?\[a\]( |$)/, ""), ...rest]);
  const console = { info, warn: info, error: info };
  act(
    runInNewContext(`${bundle}; logging`, { console, navigator: { userAgent }, ...more }),
    console,
  );
  return calls;
}

test("the fields and the objects in the message follow the line, which is then no format", () => {
  const calls = callsOf(({ Loggers }) => {
    const log = Loggers.forName("a");
    log.info("5%d of {} [cart={}]", [1], { items: 2 }, { zone: "a" });
    log.info("5%d of {}", 7);
  });
  expect(calls).toEqual([
    ["", '5%d of [1] [cart={"items":2}] [zone=a]', { cart: { items: 2 }, zone: "a" }, [1]],
    ["5%d of 7"],
  ]);
});

test("a line of JSON stands alone, from the option or from the variable", () => {
  const act = ({ Loggers, consoleFactory }) => {
    for (const factory of [consoleFactory({ format: "json" }), undefined])
      Loggers.forName("a", factory).info("Got [path={}]", "/a%20b");
  };
  const calls = callsOf(act, FIREFOX, { process: { env: { IGNITE_LOG_FORMAT: "json" } } });
  expect(calls.map((call) => call.map((line) => JSON.parse(line).path))).toEqual([
    ["/a%20b"],
    ["/a%20b"],
  ]);
});

test("factoryFor gives the console objects too, and any other logger one text", () => {
  const calls = callsOf(({ Loggers, factoryFor }, console) => {
    for (const logger of [console, { ...console }])
      Loggers.forName("a", factoryFor(logger)).info("Got [path={}]", "/a%20b");
    Loggers.forName("%c", factoryFor(console)).info("Got", { n: 1 });
  });
  expect(calls).toEqual([
    ["Got", "[path=/a%20b]", { path: "/a%20b" }],
    ["Got [path=/a%20b]"],
    ["", "[%c] Got [n=1]", { n: 1 }],
  ]);
});

test("what a redaction, a wrapper or a layout hides is in no object", () => {
  const calls = callsOf(({ Loggers, consoleFactory, withRedaction }) => {
    const backend = consoleFactory().forName("a");
    const scrubbing = () => ({
      isEnabled: () => true,
      log: (record) => backend.log({ ...record, message: "Scrubbed", fields: {} }),
    });
    const terse = consoleFactory({ format: () => "Terse" });
    for (const factory of [withRedaction(consoleFactory(), ["pin"]), scrubbing, terse])
      Loggers.forName("a", factory).info("{}", { pin: 1234 }, { pin: 1234 });
  });
  const hidden = { pin: "[Redacted]" };
  expect(calls).toEqual([
    ['{"pin":"[Redacted]"} [pin=[Redacted]]', hidden, hidden],
    ["Scrubbed"],
    ["Terse"],
  ]);
});

test.for([new JSDOM().window.navigator.userAgent, "Cloudflare-Workers", null])(
  "under the user agent %s the console gets the line alone",
  (userAgent) => {
    const act = ({ Loggers }) => Loggers.forName("a").info("5%", { zone: "a" });
    expect(callsOf(act, userAgent)).toEqual([["5% [zone=a]"]]);
  },
);
