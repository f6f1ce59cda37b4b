import { PinoTransport } from "@loglayer/transport-pino";
import { LogLayer } from "loglayer";
import { templateSites } from "../call-sites.js";
import { amount, error, node, sentence, table } from "../values.js";
import { NAME, storage } from "../workloads.js";
import { pinoInto, WITH_CAUSES } from "./pino.js";

export function calls(sink, { inContext, pinoOptions, sites }) {
  const root = pinoInto(sink, { ...WITH_CAUSES, ...pinoOptions });
  const addContext = { onBeforeDataOut: ({ data }) => Object.assign({}, storage.getStore(), data) };
  function named(logger) {
    const transport = new PinoTransport({ logger: root.child({ logger }) });
    const layer = new LogLayer({ transport, plugins: inContext ? [addContext] : [] });
    layer.setLevel("info");
    return layer;
  }
  const log = named(NAME);
  const created = (to, tableName, partitions) =>
    to
      .withMetadata({ tableName, partitions })
      .info(`Table was created [tableName=${tableName}, partitions=${partitions}]`);
  return {
    disabled: (i) =>
      log.withMetadata({ tableName: table(i), partitions: amount(i) }).debug("Table"),
    plain: (i) => log.info(sentence(i)),
    anchors: (i) => created(log, table(i), amount(i)),
    nested: (i) => log.withMetadata({ node: node(i) }).info("Node has joined"),
    error: (i) =>
      log
        .withMetadata({ partition: amount(i) })
        .withError(error(i))
        .info(`Write failed [partition=${amount(i)}]`),
    child: (i) => created(log.child().withContext({ requestId: i }), table(i), amount(i)),
    get templates() {
      return templateSites(
        sites,
        named,
        (text, a, b) =>
          `log.withMetadata({ ${a}: t, ${b}: i }).info(\`${text} [${a}=\${t}, ${b}=\${i}]\`)`,
      );
    },
  };
}
