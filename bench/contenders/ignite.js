import { consoleFactory, Loggers, withLevels, withRedaction } from "ignite-logging";
import { LogContext, withContext } from "ignite-logging/context";
import { portableLayout } from "ignite-logging/layouts";
import { setUpLogging } from "ignite-logging/setup";
import { literalOf, manySites, templateSites, textOf } from "../call-sites.js";
import { amount, error, node, sentence, table } from "../values.js";
import { NAME, SECRET_KEYS } from "../workloads.js";

const CREATED = "Table was created [tableName={}, partitions={}]";
const MODULE_LOG = Loggers.forName(NAME);

export const context = LogContext.shared;

const BACKENDS = {
  console: async (destination, { consoleOptions, isPortable }) =>
    consoleFactory({
      format: isPortable ? portableLayout() : "json",
      levels: "info",
      destination,
      ...consoleOptions,
    }),
  async otel(sink) {
    const { otelFactory } = await import("ignite-logging/opentelemetry");
    return otelFactory((await import("./otel.js")).providerInto(sink));
  },
  async pino(sink, { pinoOptions }) {
    const { pinoFactory } = await import("ignite-logging/pino");
    const root = (await import("./pino.js")).pinoInto(sink, pinoOptions);
    const forRequest = (requestId) => pinoFactory(root.child({ requestId }));
    return Object.assign(pinoFactory(root), { forRequest });
  },
  async winston(sink) {
    const { winstonFactory } = await import("ignite-logging/winston");
    return winstonFactory((await import("./winston.js")).winstonInto(sink));
  },
};

export async function calls(sink, workload, backend) {
  const { inContext, isSetUp, isRedacted, sites } = workload;
  const bare = await BACKENDS[backend](sink, workload);
  const factory = isRedacted ? withRedaction(bare, SECRET_KEYS) : bare;
  if (isSetUp)
    setUpLogging({
      output: bare,
      fields: workload.fields,
      ...(workload.hasCaller && { caller: true }),
    });
  // No rule matches, so the gate is asked through every wrapper.
  else if (inContext)
    Loggers.setDefaultFactory(withContext(withLevels(factory, "a=debug"), context));
  if (workload.hasOpenedRun) context.start({}, () => context.setLevel("debug"));
  const log = inContext || isSetUp ? MODULE_LOG : Loggers.forName(NAME, factory);
  return {
    disabled: (i) => log.debug(CREATED, table(i), amount(i)),
    plain: (i) => log.info(sentence(i)),
    anchors: (i) => log.info(CREATED, table(i), amount(i)),
    tagged: (i) => log.info`Table was created [tableName=${table(i)}, partitions=${amount(i)}]`,
    nested: (i) => log.info("Node has joined", { node: node(i) }),
    error: (i) => log.info("Write failed [partition={}]", amount(i), error(i)),
    child: (i) => log.with({ requestId: i }).info(CREATED, table(i), amount(i)),
    factory: (i) => Loggers.forName(NAME, bare.forRequest(i)).info(CREATED, table(i), amount(i)),
    built: (i) => log.info(`User ${i} has joined`, { tableName: table(i), partitions: amount(i) }),
    get server() {
      return manySites(
        sites,
        (name) => Loggers.forName(name, isSetUp ? undefined : factory),
        (site) => `log.info("${textOf(site)}", ${literalOf(site)})`,
      );
    },
    flush: () => factory.flush(),
    get templates() {
      return templateSites(
        sites,
        (name) => Loggers.forName(name, factory),
        (text, a, b) => `log.info("${text} [${a}={}, ${b}={}]", t, i)`,
      );
    },
  };
}
