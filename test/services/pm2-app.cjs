// Logs three records through an output, and then ends in a way. pm2.js names both.
const { Loggers } = require("ignite-logging");
const { setUpLogging } = require("ignite-logging/setup");

const OUTPUTS = {
  console: () => undefined,
  pino: () => require("ignite-logging/pino").pinoFactory(),
  pretty: () => require("ignite-logging/pino-pretty").prettyFactory(),
};
const ENDINGS = {
  flush: () => Loggers.flush().then(() => process.exit(0)),
  throw() {
    throw new Error("Crashed");
  },
  reject: () => Promise.reject(new Error("Crashed")),
};

const [output, ending] = process.argv.slice(2);
setUpLogging({ output: OUTPUTS[output](), crashes: { exit: true } });
setInterval(() => {}, 1000);
setTimeout(() => {
  for (const n of [1, 2, 3]) Loggers.forName("app").info("Line [n={}]", n);
  ENDINGS[ending]();
}, 50);
