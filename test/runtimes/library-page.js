// What a client library and its users log in a page. chromium.js presses a key at the end.
import { consoleFactory, Loggers } from "ignite-logging";
import { factoryFor } from "ignite-logging/any";
import { pinoFactory } from "ignite-logging/pino";
import pino from "pino";
import { h as preact } from "preact";
import { h as vue } from "vue";

const LOG = Loggers.forName("page");

async function main() {
  const json = Loggers.forName("page", consoleFactory({ format: "json" }));
  for (const log of [json, LOG, Loggers.forName("page", factoryFor(console))])
    log.info("Got [path={}]", "/a%20b");

  const browser = { write: ({ msg, ms }) => console.info(`pino: ${msg}`, ms) };
  for (const factoryOver of [factoryFor, pinoFactory])
    Loggers.forName("page", factoryOver(pino({ browser }))).info("Slow [ms={}]", 5);

  LOG.info("Nodes", { nodes: [preact, vue].map((h) => h("input", { value: "s3cret" })) });

  const video = Object.assign(document.createElement("video"), { src: "/no-video" });
  await new Promise((resolve) => video.addEventListener("error", resolve));
  const refusal = await new Promise((end) => navigator.geolocation.getCurrentPosition(end, end));
  LOG.info("Failures", { video: video.error, refusal });

  addEventListener("keydown", (event) => LOG.info("Key", { event }));
  await Loggers.flush();
  LOG.info("Ready");
}

main();
