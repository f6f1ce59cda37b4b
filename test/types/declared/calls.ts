// Calls under the declaration in fields.ts. An unneeded @ts-expect-error fails the compilation.
import {
  type IgniteLogger,
  type LogMessage,
  type LogMethod,
  type LogParams,
  lazy,
} from "ignite-logging";

interface User {
  userId: string;
  age: number;
}
class Account {
  userId = "u7";
}
declare const LOG: IgniteLogger;
declare const text: string;
declare const maybe: string | undefined;
declare const caught: unknown;
declare const list: unknown[];
declare const user: User;
declare const row: { userId: number };
declare const bag: Record<string, unknown>;
declare const failure: Error & { status: number; userId: number };
const later = lazy(() => "u7");

// At a placeholder.
LOG.info("Login [userId={}, status={}, attempt={}, other={}]", "u7", "paid", 2, 7);
LOG.info("Login [userId={}, userId={}, userId={}]", maybe, later, JSON.parse(text));
LOG.info("[tags={}, buyer={}, payload={}]", ["a"], { tier: "gold" }, caught);
LOG.info(
  "otherUserId={} a.userId={} a-userId={} éuserId={} userId {} userId: {}",
  1,
  2,
  3,
  4,
  5,
  6,
);
LOG.info("userId=\\{} {}", 7);
LOG.info("userId=<> {}", 7);
LOG.info(`${text}userId={}`, 7);
LOG.error("Failed [userId={}]", "u7", caught);
LOG.error("Failed [userId={}]", failure, "u7");
// @ts-expect-error a number for a text
LOG.info("Login [userId={}]", 7);
// @ts-expect-error at the start
LOG.trace("userId={}", 7);
// @ts-expect-error at a later placeholder
LOG.debug("{} came [a={},userId={}]", "a", "b", 7);
// @ts-expect-error with spaces
LOG.warn("Login userId = {}", 7);
// @ts-expect-error in quotes
LOG.error("Login userId='{}'", 7);
// @ts-expect-error in the other quotes
LOG.fatal('Login (userId="{}")', 7);
// @ts-expect-error in the other spelling
LOG.info("Login [userId=<>]", 7);
// @ts-expect-error with a dot in the name
LOG.info("Got ?http.method={}", 7);
// @ts-expect-error not one of the words
LOG.info("[status={}]", "late");
// @ts-expect-error null is not declared
LOG.info("[userId={}]", null);
// @ts-expect-error a forbidden name
LOG.info("[ssn={}]", "1");
// @ts-expect-error a lazy value does not get round it
LOG.info("[ssn={}]", later);
// @ts-expect-error an error at the end does not shift the values
LOG.error("[userId={}, other={}]", 7, "u7", failure);
// @ts-expect-error after an error
LOG.error("[userId={}]", failure, 7);
// @ts-expect-error at a level chosen at run time
LOG.log("info", "[userId={}]", 7);
// @ts-expect-error the placeholders are still counted
LOG.info("[userId={}]");

// In a fields object.
LOG.info("Login", { userId: "u7", status: "paid", tags: ["a"], buyer: { tier: "gold" }, other: 1 });
LOG.info("Login", { other: 1 }, { userId: later }, { userId: maybe }, {}, user, bag);
LOG.info("Got {}", row);
LOG.info("Got {} {}", 1, { userId: 7 }, { userId: "u7" });
LOG.info("Others", "a", 1, true, null, undefined, new Map(), new Date(), [row], () => {}, later);
LOG.error("Failed", { userId: "u7" }, caught);
LOG.error("Failed", failure);
LOG.error(failure);
LOG.info(text, ...list);
LOG.info({ userId: "u7", tags: ["a"], status: "paid", other: 1 }, "Got {}", row);
LOG.info(user, "Login");
LOG.info`Got ${row}`;
LOG.log({ level: "info", message: "Login", userId: "u7", other: 1 });
// @ts-expect-error in a literal
LOG.info("Login", { userId: 7 });
// @ts-expect-error in a variable
LOG.info("Login", row);
// @ts-expect-error after the values
LOG.info("Login [a={}]", 1, { other: 1, userId: 7 });
// @ts-expect-error beside a caught value
LOG.error("Failed", { userId: 7 }, caught);
// @ts-expect-error after a text that is built at run time
LOG.info(text, { userId: 7 });
// @ts-expect-error after a supplier
LOG.info(() => text, { userId: 7 });
// @ts-expect-error deep inside
LOG.info("Login", { buyer: { tier: "tin" } });
// @ts-expect-error a forbidden name
LOG.info("Login", { ssn: "1" });
// @ts-expect-error in pino's order
LOG.info({ userId: 7 }, "Login");
// @ts-expect-error alone
LOG.info({ msg: "Login", userId: 7 });
// @ts-expect-error at a level chosen at run time
LOG.log("info", "Login", { userId: 7 });
// @ts-expect-error in winston's form
LOG.log({ level: "info", message: "Login", userId: 7 });

// In `with`.
LOG.with({ userId: "u7", other: 1 }).with({ other: 1 }).with(user).with(new Account()).child(bag);
// @ts-expect-error in a literal
LOG.with({ userId: 7, other: 1 });
// @ts-expect-error in a variable
LOG.child(row);
// @ts-expect-error a forbidden name
LOG.with({ ssn: "1" });

// Through a function of one's own.
function audit<const Message>(message: LogMessage<Message>, ...params: LogParams<Message>) {
  LOG.info(message, ...params);
}
const forward: LogMethod = (message, ...params) => LOG.warn(message, ...params);
audit("[userId={}]", "u7");
// @ts-expect-error at a placeholder
audit("[userId={}]", 7);
// @ts-expect-error in a fields object
forward("Login", { userId: 7 });

export function generic<Id extends string, Value, More extends object, Rest extends unknown[]>(
  id: Id,
  value: Value,
  more: More,
  rest: Rest,
) {
  LOG.info("[userId={}, other={}]", id, value, { userId: id, value }, more, value);
  LOG.info("Login", ...rest);
  LOG.info({ userId: id, value }, "Login");
  LOG.with(more).with({ userId: id, value });
}
