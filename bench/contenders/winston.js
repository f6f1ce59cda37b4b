import pino from "pino";
import winston from "winston";
import { templateSites } from "../call-sites.js";
import { amount, error, node, sentence, table } from "../values.js";
import { NAME, storage } from "../workloads.js";

const { combine, json } = winston.format;
const MESSAGE = Symbol.for("message");
const addTime = winston.format((info) => {
  info.time = Date.now();
  return info;
});
const addContext = winston.format((info) => Object.assign(info, storage.getStore()));

export function winstonInto(sink, formats = []) {
  const transport = new winston.Transport({
    log(info, done) {
      sink.write(`${info[MESSAGE]}\n`);
      done();
    },
  });
  const format = combine(...formats, addTime(), json());
  return winston.createLogger({ format, transports: [transport] });
}

// The name goes in each call's object, which is faster than a child logger.
export function calls(sink, { inContext, sites }) {
  const log = winstonInto(sink, inContext ? [addContext()] : []);
  const created = (to, tableName, partitions) =>
    to.info(`Table was created [tableName=${tableName}, partitions=${partitions}]`, {
      logger: NAME,
      tableName,
      partitions,
    });
  return {
    disabled: (i) => log.debug("Table was created", { tableName: table(i), partitions: amount(i) }),
    plain: (i) => log.info(sentence(i), { logger: NAME }),
    anchors: (i) => created(log, table(i), amount(i)),
    nested: (i) => log.info("Node has joined", { logger: NAME, node: node(i) }),
    error(i) {
      const err = pino.stdSerializers.errWithCause(error(i));
      log.info(`Write failed [partition=${amount(i)}]`, {
        logger: NAME,
        partition: amount(i),
        err,
      });
    },
    child: (i) => created(log.child({ requestId: i }), table(i), amount(i)),
    get templates() {
      return templateSites(
        sites,
        () => log,
        (text, a, b) =>
          `log.info(\`${text} [${a}=\${t}, ${b}=\${i}]\`, { logger: name, ${a}: t, ${b}: i })`,
      );
    },
  };
}
