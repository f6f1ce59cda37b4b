import pino from "pino";
import { error, manySites, NAME, node, sentence, storage, table } from "../workloads.js";

/** No pid or hostname, so that every contender writes the same keys. */
export const pinoInto = (sink, options) => pino({ base: null, ...options }, sink);
export const WITH_CAUSES = { serializers: { err: pino.stdSerializers.errWithCause } };

export function calls(sink, { inContext, pinoOptions }) {
  const mixin = inContext ? () => Object.assign({}, storage.getStore()) : undefined;
  const root = pinoInto(sink, { ...WITH_CAUSES, ...pinoOptions, mixin });
  const log = root.child({ logger: NAME });
  const created = (to, tableName, partitions) =>
    to.info(
      { tableName, partitions },
      `Table was created [tableName=${tableName}, partitions=${partitions}]`,
    );
  return {
    disabled: (i) => log.debug("Table was created [tableName=%s, partitions=%d]", table(i), i),
    plain: (i) => log.info(sentence(i)),
    anchors: (i) => created(log, table(i), i),
    nested: (i) => log.info({ node: node(i) }, "Node has joined"),
    error: (i) => log.info({ partition: i, err: error(i) }, `Write failed [partition=${i}]`),
    child: (i) => created(log.child({ requestId: i }), table(i), i),
    get templates() {
      return manySites(
        (logger) => root.child({ logger }),
        (text, a, b) => `log.info({ ${a}: t, ${b}: i }, \`${text} [${a}=\${t}, ${b}=\${i}]\`)`,
      );
    },
  };
}
