import pino from "pino";
import { literalOf, manySites, templateSites, textOf } from "../call-sites.js";
import { amount, error, node, sentence, table } from "../values.js";
import { CONTEXT, NAME, SECRET_KEYS, storage } from "../workloads.js";

/** No pid or hostname, so that every contender writes the same keys. */
export const pinoInto = (sink, options) => pino({ base: null, ...options }, sink);
export const WITH_CAUSES = { serializers: { err: pino.stdSerializers.errWithCause } };

export function calls(
  sink,
  { inContext, isSetUp, isRedacted, isBatched, pinoOptions, sites, fields },
) {
  const mixin = inContext && !isSetUp ? () => Object.assign({}, storage.getStore()) : undefined;
  const redact = isRedacted ? SECRET_KEYS : undefined;
  const output = isBatched
    ? pino.destination({ fd: sink.descriptor, minLength: 8192, sync: true })
    : sink;
  const root = pinoInto(output, { ...WITH_CAUSES, mixin, redact, ...pinoOptions });
  const boundId = inContext && isSetUp && !pinoOptions?.mixin && CONTEXT;
  const named = (logger) => root.child({ logger, ...fields, ...boundId });
  const log = named(NAME);
  const created = (to, tableName, partitions) =>
    to.info(
      { tableName, partitions },
      `Table was created [tableName=${tableName}, partitions=${partitions}]`,
    );
  return {
    disabled: (i) =>
      log.debug("Table was created [tableName=%s, partitions=%d]", table(i), amount(i)),
    plain: (i) => log.info(sentence(i)),
    anchors: (i) => created(log, table(i), amount(i)),
    nested: (i) => log.info({ node: node(i) }, "Node has joined"),
    error: (i) =>
      log.info({ partition: amount(i), err: error(i) }, `Write failed [partition=${amount(i)}]`),
    child: (i) => created(log.child({ requestId: i }), table(i), amount(i)),
    factory: (i) => created(root.child({ requestId: i, logger: NAME }), table(i), amount(i)),
    built: (i) => log.info({ tableName: table(i), partitions: amount(i) }, `User ${i} has joined`),
    get server() {
      return manySites(sites, named, (site) => `log.info(${literalOf(site)}, "${textOf(site)}")`);
    },
    flush: () => output.flushSync?.(),
    get templates() {
      return templateSites(
        sites,
        named,
        (text, a, b) => `log.info({ ${a}: t, ${b}: i }, \`${text} [${a}=\${t}, ${b}=\${i}]\`)`,
      );
    },
  };
}
