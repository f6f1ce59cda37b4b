import { getPinoSink } from "@logtape/adaptor-pino";
import { configureSync, getLogger } from "@logtape/logtape";
import { templateSites } from "../call-sites.js";
import { amount, error, node, sentence, table } from "../values.js";
import { NAME, storage } from "../workloads.js";
import { pinoInto, WITH_CAUSES } from "./pino.js";

const CREATED = "Table was created [tableName={tableName}, partitions={partitions}]";

export function calls(sink, { inContext, pinoOptions, sites }) {
  // The pino sink writes no field for the category, so each name has a sink on a pino child.
  const root = pinoInto(sink, { ...WITH_CAUSES, ...pinoOptions });
  const names = [NAME, ...Array.from({ length: 50 }, (_, n) => `bench.part${n}`)];
  configureSync({
    sinks: Object.fromEntries(names.map((logger) => [logger, getPinoSink(root.child({ logger }))])),
    loggers: [
      { category: ["logtape", "meta"], lowestLevel: "warning", sinks: [] },
      ...names.map((name) => ({ category: name, lowestLevel: "info", sinks: [name] })),
    ],
    contextLocalStorage: inContext ? storage : undefined,
  });
  const log = getLogger(NAME);
  return {
    disabled: (i) => log.debug(CREATED, { tableName: table(i), partitions: amount(i) }),
    plain: (i) => log.info(sentence(i)),
    anchors: (i) => log.info(CREATED, { tableName: table(i), partitions: amount(i) }),
    nested: (i) => log.info("Node has joined", { node: node(i) }),
    error: (i) =>
      log.info("Write failed [partition={partition}]", { partition: amount(i), err: error(i) }),
    child: (i) =>
      log.with({ requestId: i }).info(CREATED, { tableName: table(i), partitions: amount(i) }),
    get templates() {
      return templateSites(
        sites,
        (name) => getLogger(name),
        (text, a, b) => `log.info("${text} [${a}={${a}}, ${b}={${b}}]", { ${a}: t, ${b}: i })`,
      );
    },
  };
}
