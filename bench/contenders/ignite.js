import { consoleFactory, Loggers, withLevels } from "ignite-logging";
import { LogContext, withContext } from "ignite-logging/context";
import { error, manySites, NAME, node, sentence, table } from "../workloads.js";

const CREATED = "Table was created [tableName={}, partitions={}]";
const MODULE_LOG = Loggers.forName(NAME);

export const context = new LogContext();

const BACKENDS = {
  console: async (destination) => consoleFactory({ format: "json", levels: "info", destination }),
  async pino(sink, options) {
    const { pinoFactory } = await import("ignite-logging/pino");
    return pinoFactory((await import("./pino.js")).pinoInto(sink, options));
  },
  async winston(sink) {
    const { winstonFactory } = await import("ignite-logging/winston");
    return winstonFactory((await import("./winston.js")).winstonInto(sink));
  },
};

export async function calls(sink, { inContext, pinoOptions }, backend) {
  const factory = await BACKENDS[backend](sink, pinoOptions);
  // No rule matches, so the gate is asked through every wrapper.
  if (inContext) Loggers.setDefaultFactory(withContext(withLevels(factory, "a=debug"), context));
  const log = inContext ? MODULE_LOG : Loggers.forName(NAME, factory);
  return {
    disabled: (i) => log.debug(CREATED, table(i), i),
    plain: (i) => log.info(sentence(i)),
    anchors: (i) => log.info(CREATED, table(i), i),
    nested: (i) => log.info("Node has joined", { node: node(i) }),
    error: (i) => log.info("Write failed [partition={}]", error(i), i),
    child: (i) => log.with({ requestId: i }).info(CREATED, table(i), i),
    get templates() {
      return manySites(
        (name) => Loggers.forName(name, factory),
        (text, a, b) => `log.info("${text} [${a}={}, ${b}={}]", t, i)`,
      );
    },
  };
}
