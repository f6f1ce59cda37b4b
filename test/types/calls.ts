// Compiled against the built declarations. An unneeded @ts-expect-error fails the compilation.

import {
  type IgniteLogger,
  type Level,
  LOG_VALUE,
  Loggers,
  type LogMessage,
  type LogMethod,
  type LogParams,
  lazy,
} from "ignite-logging";
import { ErrorGroup, findCause, IgniteError } from "ignite-logging/errors";

declare const LOG: IgniteLogger;
declare const text: string;
declare const caught: unknown;
declare const list: unknown[];
declare const level: Level;
declare const flag: boolean;

LOG.info("none");
LOG.info("a={} b={}", 1, undefined);
LOG.info("a=<> b=<>", 1, 2, "spare");
LOG.info("a <> b {}", 1);
LOG.info("\\{} and <>", 1);
LOG.info("\\{} and \\<>");
LOG.info(text);
LOG.info(text, ...list);
LOG.info(`${text} a={}`, 1);
LOG.info(flag ? "a={}" : "b={}", 1);
LOG.info(JSON.parse(text));
LOG.info(() => text);
LOG.error(() => text, caught);
LOG.error("Failed", caught);
LOG.error("Failed [id={}]", caught, 7);
LOG.error(new RangeError());
LOG.error(caught);
LOG.log(level, "a={}", 1);
LOG.log(level, caught);
LOG.with(new Map()).info("{}{}{}{}{}{}{}{}{}{}{}{}", 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);
Promise.resolve().catch(LOG.error);
LOG.info({ id: 7 }, "Joined");
LOG.info({ call: 7, length: 1 }, "Joined [zone={}]", "a");
LOG.error(new RangeError(), "Failed");
LOG.debug(
  "cost={}",
  lazy(() => 1),
  { card: { [LOG_VALUE]: () => "x" } },
);

function audit<const Message>(message: LogMessage<Message>, ...params: LogParams<Message>) {
  LOG.info(message, ...params);
}
function note<Message extends string>(message: Message, ...params: LogParams<Message>) {
  LOG.info(message, ...params);
}
const forward: LogMethod = (message, ...params) => LOG.warn(message, ...params);
audit("a={}", 1);
note("a={}", 1);
forward("a={}", 1);
// @ts-expect-error a wrapper counts too
audit("a={}");
// @ts-expect-error a wrapper counts too
note("a={}");

// @ts-expect-error one argument short
LOG.trace("a={}");
// @ts-expect-error one argument short
LOG.debug("a={} b={}", 1);
// @ts-expect-error one argument short, in the other spelling
LOG.info("a=<> b=<>", 1);
// @ts-expect-error the escaped braces leave <> as the spelling
LOG.warn("\\{} and <>");
// @ts-expect-error two backslashes leave the anchor live
LOG.error("C:\\\\{}");
// @ts-expect-error log counts too
LOG.log(level, "a={}");
// @ts-expect-error no such level
LOG.log("fatal", "a");
// @ts-expect-error a supplier gives a string
LOG.info(() => 1);
// @ts-expect-error a message is needed
LOG.info();

abstract class Component {
  protected constructor(readonly id: number) {}
}
Loggers.forClass(Component, () => ({ isEnabled: () => true, log: async () => {} }));

findCause(caught, IgniteError)?.traceId satisfies string | undefined;
findCause(caught, new ErrorGroup("A", 1).code(1))?.message satisfies string | undefined;

declare const failure: Error;
LOG.error(failure.stack);
LOG.error(failure.stack, { id: 7 });
LOG.error(undefined, "Failed");
LOG.info`Table [name=${text}] has {} ${7}`;
LOG.child({ a: 1 }).fatal("Down [id={}]", 7, caught);
LOG.log("verbose", "a={}", 1);
LOG.log({ level: "error", message: "Failed", id: 7 });
export function generic<Text extends string>(message: Text) {
  LOG.info(message);
  LOG.info(message, { id: 7 });
  LOG.log("warn", message, caught);
  LOG.info(`Sent ${message}`);
  LOG.info(`Sent ${message}`, { id: 7 });
}
export function others<Count extends number, Fields extends { id: number }>(
  count: Count,
  fields: Fields,
) {
  LOG.info(`Sent ${count}`);
  LOG.info(fields);
  LOG.info(fields, "Joined");
}
// @ts-expect-error fatal counts too
LOG.fatal("a={}");
