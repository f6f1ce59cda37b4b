// A bundle in a scope that says it is a browser. test/runtimes/check.js has real Chromium.
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { ROOT } from "../support/processes.js";

const [{ text: bundle }] = buildSync({
  stdin: { contents: 'export * from "./src/index.ts";', resolveDir: ROOT },
  bundle: true,
  globalName: "logging",
  write: false,
}).outputFiles;

const FIREFOX = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

/** The arguments of each call to the console, without the start of the line. */
function callsOf(act, userAgent = FIREFOX) {
  const calls = [];
  const info = (line, ...rest) => calls.push([line.replace(/^.*?\[a\] /, ""), ...rest]);
  act(runInNewContext(`${bundle}; logging`, { console: { info }, navigator: { userAgent } }));
  return calls;
}

test("the fields and the objects in the message follow the line, which is then no format", () => {
  const calls = callsOf(({ Loggers }) => {
    const log = Loggers.forName("a");
    log.info("5%d of {} [cart={}]", [1], { items: 2 }, { zone: "a" });
    log.info("5%d of {}", 7);
  });
  expect(calls).toEqual([
    ['5%%d of [1] [cart={"items":2}] [zone=a]', { cart: { items: 2 }, zone: "a" }, [1]],
    ["5%d of 7"],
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
