// Prints docs/dev-layout.svg: what `setUpLogging()` writes on a terminal, for a few records.
import { consoleFactory, Loggers } from "ignite-logging";
import { LogContext } from "ignite-logging/context";
import { devLayout } from "ignite-logging/layouts";
import { setUpLogging } from "ignite-logging/setup";
import { terminalSvg } from "./terminal-svg.js";

const COLUMNS = 104;

// The same picture on every machine.
process.env.TZ = "UTC";
process.stdout.columns = COLUMNS;
let now = Date.UTC(2026, 0, 1, 9, 15, 2, 114);
Date.now = () => now;

function withFrames(error, ...frames) {
  error.stack = [`${error}`, ...frames].join("\n    at ");
  return error;
}
const timeout = withFrames(
  new Error("Timed out after 2000 ms"),
  "Socket.onTimeout (/app/node_modules/pay/client.js:88:17)",
  "Socket.emit (node:events:524:28)",
  "listOnTimeout (node:internal/timers:581:17)",
);
const failure = withFrames(
  new Error("Card was not charged", { cause: timeout }),
  "charge (/app/payments.js:41:11)",
  "async placeOrder (/app/orders.js:17:3)",
);

let text = "";
const destination = {
  write(line) {
    text += line;
    now += 37;
  },
};
const format = devLayout({ colour: true });
setUpLogging({ output: consoleFactory({ format, destination, levels: "debug" }) });
const [server, orders, payments] = ["server", "shop.orders", "shop.pay"].map((name) =>
  Loggers.forName(name),
);

server.info("Listening [port={}]", 3000);
LogContext.shared.run({ requestId: "r-42" }, () => {
  orders.info("Order was placed [id={}, total={}]", 7, 59.9, { buyer: { id: 3, tier: "gold" } });
  payments.debug("Charging [provider={}, apiKey={}]", "acme", "k-123");
  payments.warn("Provider is slow [waitedMs={}]", 1500);
  orders.error("Order has failed [id={}]", 7, failure);
});

process.stdout.write(terminalSvg(text, { title: "Five records in devLayout", columns: COLUMNS }));
