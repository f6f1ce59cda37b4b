import { Loggers, lazy, withRedaction } from "ignite-logging";
import { LogContext, withContext } from "ignite-logging/context";
import pino from "pino";
import { describe, expect, test, vi } from "vitest";
import { onPino, ROUTES } from "../../support/pino.js";
import { run } from "../../support/processes.js";

const R = "[Redacted]";
class User {
  #name = "ann";
  password = "s3cret";
  label() {
    return `user ${this.#name}`;
  }
}
const label = (user) => (user instanceof User ? user.label() : user);
const withToken = () => Object.assign(new Error("boom"), { token: "s3cret" });

describe.each(ROUTES)("%s", (_name, route) => {
  const setUp = (options, derive = (logger) => logger) =>
    onPino(options, (logger) => derive(route(logger)));

  test.for([
    [["pin"], ["Login [pin={}]", "s3cret"], { pin: R, msg: `Login [pin=${R}]` }],
    [["*"], ["Login [pin={}]", "s3cret"], { pin: R }],
    [{ paths: ["pin"], remove: true }, ["[pin={}]", "s3cret"], { msg: `[pin=${R}]` }],
    [{ paths: ["pin"], censor: (v) => v.length }, ["pin={}", "s3cret"], { pin: 6, msg: "pin=6" }],
    [["*.pin"], ["card={}", { pin: "s3cret" }], { msg: `card={"pin":"${R}"}` }],
    [["pin"], ["Got {}", { pin: "s3cret", a: 1 }], { msg: `Got {"pin":"${R}","a":1}` }],
    [["pin"], [{ pin: "s3cret" }], { pin: R, msg: `{"pin":"${R}"}` }],
    [["*.pin"], ["Got {}", [{ pin: "s3cret" }]], { msg: `Got [{"pin":"${R}"}]` }],
    [["password"], [new User(), "Hi"], { args: [{ password: R }] }],
    [["message"], ["Sent [message={}]", "s3cret"], { message_: R }],
    [["message_"], ["Sent [message={}]", "s3cret"], { message_: R }],
    [["pin"], ["pin={} pin={}", "s3cret", "s3cret"], { pin: R, pin_: R }],
    [["err.token"], ["[err={}]", withToken()], { err_: { token: R }, msg: "[err=Error: boom]" }],
    [["err.token"], ["Failed", { err: withToken() }], { err: { token: R } }],
    [["error.token"], ["Failed", { error: withToken() }], { err: { token: R } }],
    [["error"], ["Failed", { error: withToken() }], { error: R }],
    [["err.message", "err.stack"], ["{}", new Error("s3cret")], { msg: `Error: ${R}` }],
  ])("redact %j with %j", ([redact, call, expected]) => {
    const { log, lines, entries } = setUp({ redact });
    log.info(...call);
    expect(entries()).toMatchObject([expected]);
    expect(lines[0]).not.toContain("s3cret");
  });

  test("a field that a binding displaces is treated as under its own name", () => {
    const options = { redact: ["req.token"], serializers: { user: label } };
    const { log, entries } = setUp(options, (logger) => logger.child({ req: 1, user: 1 }));
    log.with({ req: { token: "s3cret" } }).info("user={}", new User());
    expect(entries()).toMatchObject([
      { req_: { token: R }, user_: "user ann", msg: "user=user ann" },
    ]);
  });

  test("a serializer gets the original once, from a call, a lazy value, with or a context", () => {
    const user = vi.fn(label);
    const { factory, entries } = setUp({ serializers: { user } });
    const context = new LogContext();
    const log = Loggers.forName("a", withContext(withRedaction(factory, ["password"]), context));
    log.info("user={}", new User());
    log.info("Hi", { user: lazy(() => new User()) });
    log.with({ user: new User() }).with({ a: 1 }).info("Hi");
    log.info({ user: new User() });
    context.run({ user: new User() }, () => log.info("Hi"));
    expect(entries().map((entry) => entry.user)).toEqual(Array(5).fill("user ann"));
    expect(entries()[3].msg).toBe('{"user":"user ann"}');
    expect(user).toHaveBeenCalledTimes(5);
  });

  test("also as the member of an instance that stands where pino takes its fields", () => {
    class Visit {
      user = new User();
    }
    const { log, entries } = setUp({ serializers: { user: label } });
    log.info(new Visit(), "Hi");
    expect(entries()[0].args).toEqual([{ user: "user ann" }]);
  });

  test("its result is limited and redacted, also under another key", () => {
    const user = ({ password }) => ({ password, was: `is ${password}`, n: Array(20_000).fill(0) });
    const { factory, lines, entries } = setUp({ serializers: { user } });
    Loggers.forName("a", withRedaction(factory, ["password"])).info("user={}", new User());
    expect(entries()[0].user).toMatchObject({ password: R, was: `is ${R}` });
    expect(entries()[0].user.n.at(-1)).toContain("Truncated");
    expect(lines[0]).not.toContain("s3cret");
  });

  test("it does not undo what a wrapper of the user's has changed", () => {
    const { factory, entries } = setUp({ serializers: { user: label } });
    const wrapped = (name) => ({
      isEnabled: () => true,
      log: (record) => factory.forName(name).log({ ...record, fields: { user: "someone" } }),
    });
    Loggers.forName("a", wrapped).info("Hi", { user: new User() });
    expect(entries()[0].user).toBe("someone");
  });

  test("a mixin's values still get their serializers", () => {
    const mixin = () => ({ user: new User(), err: new Error("mixed") });
    const { log, entries } = setUp({ mixin, serializers: { user: label } });
    log.info("Hi");
    expect(entries()).toMatchObject([{ user: "user ann", err: { message: "mixed" } }]);
  });

  test("a serializer's name does not matter", () => {
    function errSerializer({ message }) {
      return { message };
    }
    const { log, entries } = setUp({ serializers: { err: errSerializer } });
    log.error("Failed [err={}]", withToken());
    expect(entries()).toMatchObject([{ err: { message: "boom" }, err_: { message: "boom" } }]);
    expect(JSON.stringify(entries())).not.toContain("s3cret");
  });

  test("pino's own wrapped by the user is the user's", () => {
    const err = pino.stdSerializers.wrapErrorSerializer(({ token, ...rest }) => rest);
    const { log, lines } = setUp({ serializers: { err } });
    log.error(withToken());
    expect(lines[0]).toMatch(/"stack":"Error: boom/);
    expect(lines[0]).not.toContain("s3cret");
  });
});

describe.concurrent("a failure report hides the same", () => {
  test("when a serializer throws", async () => {
    const { stdout, stderr } = await run(`
      const fail = (value) => { throw new TypeError("Bad " + value.pin); };
      const log = Loggers.forName("a", pinoFactory(pino({ serializers: { user: fail, err: fail } })));
      log.info("user={}", { pin: "s3cret" }, Object.assign(new Error(), { pin: "s3cret" }));`);
    const marker = "[Threw: TypeError in the serializer]";
    expect(JSON.parse(stdout)).toMatchObject({ user: marker, err: marker, msg: `user=${marker}` });
    expect(stderr).toContain('serializer for "user" threw TypeError');
    expect(stdout + stderr).not.toContain("s3cret");
  });

  test("when the output fails", async () => {
    const { stderr } = await run(`
      const options = { redact: ["pin", "card.pin", "err.pin"], serializers: { user: (u) => u.id } };
      const log = Loggers.forName("a", pinoFactory(pino(options, { write() { throw "full"; } })));
      const pin = "s3cret";
      log.info("pin={}", pin, { card: { pin }, user: { id: 7, pin } }, Object.assign(new Error(), { pin }));`);
    expect(stderr).toContain('pin=[Redacted] [card={"pin":"[Redacted]"}, user=7]');
    expect(stderr).not.toContain("s3cret");
  });
});
