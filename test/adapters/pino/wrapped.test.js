// A host has wrapped its pino logger. With a library in it, only the library's record may differ.
import util from "node:util";
import { Loggers, withLevels, withRedaction } from "ignite-logging";
import { factoryFor } from "ignite-logging/any";
import { pinoFactory } from "ignite-logging/pino";
import pino from "pino";
import { describe, expect, test, vi } from "vitest";
import { sink } from "../../support/backends.js";
import { isPinoBefore } from "../../support/pino.js";
import { lazyProxy, opaque, publicOnly, WRAPPINGS } from "../../support/pino-wrappings.js";
import { linesOf, run, scratchFile } from "../../support/processes.js";

function host(wrap, options) {
  const { stream, lines, entries } = sink();
  const onChild = vi.fn();
  const real = pino({ base: null, timestamp: false, redact: ["pin"], onChild, ...options }, stream);
  return { real, logger: wrap(real), lines, entries, onChild };
}

const FACTORIES = Object.entries({ factoryFor, pinoFactory });

describe.each(FACTORIES)("%s", (_name, factoryOf) => {
  describe.each([
    ["", () => {}],
    [" as before Node 20.16", () => vi.spyOn(util, "types", "get").mockReturnValue(undefined)],
  ])("leaves the host as it was%s", (_when, prepare) => {
    test.for(WRAPPINGS)("%s", ([, wrap]) => {
      const [alone, beside] = [false, true].map((hasLibrary) => {
        const { real, logger, lines, onChild } = host(wrap);
        const before = Object.getOwnPropertyDescriptors(real);
        logger.info("Before");
        if (hasLibrary) {
          const spy = prepare();
          const log = Loggers.forName("lib", factoryOf(logger));
          spy?.mockRestore();
          log.debug("Off");
          log.info("Login [user={}, pin={}]", "ann", "1234");
        }
        logger.debug("Off");
        logger.info({ pin: 1 }, "After");
        expect(Object.getOwnPropertyDescriptors(real)).toEqual(before);
        return { lines, level: real.level, children: onChild.mock.calls.length };
      });
      expect(JSON.parse(beside.lines.splice(1, 1))).toEqual({
        ...{ level: 30, logger: "lib", user: "ann", pin: "[Redacted]" },
        msg: "Login [user=ann, pin=[Redacted]]",
      });
      expect(beside).toEqual(alone);
    });
  });

  test("follows the level, and keeps an error and fields that look like a request", () => {
    const { real, logger, entries } = host(WRAPPINGS[0][1]);
    const log = Loggers.forName("lib", factoryOf(logger));
    real.level = "debug";
    log.debug("On", { method: "GET", headers: {}, socket: 1, n: 2 }, new RangeError("late"));
    expect(entries()).toMatchObject([{ msg: "On", n: 2, socket_: 1, err: { message: "late" } }]);
  });
});

test.for([
  [["socket.pin"], { method: "GET", headers: {}, socket: { pin: "Zq" } }],
  [["err.cause"], new Error("outer", { cause: new Error("Zq") })],
  [["err.cause.message", "err.cause.stack"], new Error("outer", { cause: new Error("Zq") })],
])("redact %j holds where pino would move the value", ([redact, given]) => {
  const { logger, lines } = host(Object.freeze, { redact });
  Loggers.forName("lib", factoryFor(logger)).info("Hi", given);
  expect(lines).toEqual([expect.stringContaining("[Redacted]")]);
  expect(lines[0]).not.toContain("Zq");
});

describe.for(Object.entries({ opaque, lazyProxy, publicOnly }))("behind %s", ([, wrap]) => {
  test.for(FACTORIES)("%s learns what redact hides", ([, factoryOf]) => {
    const { logger, entries } = host(wrap);
    const error = new Error("outer", { cause: new Error("inner") });
    Loggers.forName("lib", factoryOf(logger)).info("Failed [id={}, pin={}]", 7, "1234", error);
    expect(entries()).toMatchObject([
      { id: 7, msg: "Failed [id=7, pin=[Redacted]]", err: { message: "outer: inner" } },
    ]);
  });

  // Early versions of pino 8 have no such option.
  test.skipIf(isPinoBefore("8.21"))(
    "the error goes under the errorKey, where its rules are",
    () => {
      const { logger, entries } = host(wrap, { errorKey: "error", redact: ["error.detail"] });
      const error = Object.assign(new Error("Refused"), { detail: "Zq" });
      Loggers.forName("lib", factoryFor(logger)).error("Failed", error);
      expect(entries()).toMatchObject([{ error: { message: "Refused", detail: "[Redacted]" } }]);
      expect(entries()[0]).not.toHaveProperty("err");
    },
  );

  test("the host's own logger stays as it was", () => {
    const { real, logger, lines } = host(wrap);
    const before = Object.getOwnPropertyDescriptors(real);
    Loggers.forName("lib", factoryFor(logger)).info("Hi [user={}]", "ann");
    expect([lines.length, Object.getOwnPropertyDescriptors(real)]).toEqual([1, before]);
  });
});

test.skipIf(isPinoBefore("8.21"))(
  "a lazy proxy at trace, with a hook, has its errorKey found",
  () => {
    function logMethod(args, method) {
      method.apply(this, args);
    }
    const { logger, entries } = host(lazyProxy, {
      level: "trace",
      errorKey: "error",
      hooks: { logMethod },
    });
    Loggers.forName("lib", factoryFor(logger)).error(new Error("Refused"));
    expect(entries()).toMatchObject([{ error: { message: "Refused" } }]);
  },
);

test("no hook or listener of the host hears the questions to a lazy proxy", () => {
  const logMethod = vi.fn(function (args, method) {
    method.apply(this, args);
  });
  const { real, logger, onChild } = host(lazyProxy, { hooks: { logMethod } });
  real.on("level-change", onChild);
  Loggers.forName("lib", factoryFor(logger)).info("Hi [user={}]", "ann");
  expect([logMethod.mock.calls.length, onChild.mock.calls]).toEqual([1, []]);
});

test.for([
  ["a field", (user) => ["Got", { user }], "user_"],
  ["an error", (user) => [Object.assign(new Error("Got"), { user })], "err_"],
])("a serializer that throws at its own result loses no record: %s", ([, argsFor, key]) => {
  const user = (given) => ({ name: given.profile().name, token: given.profile().token });
  const serializers = { user, err: (error) => user(error.user) };
  const { logger, entries } = host(Object.freeze, { serializers, redact: ["*.name"] });
  const given = Object.create({ profile: () => ({ name: "ann", token: "Zq" }) });
  Loggers.forName("lib", withRedaction(pinoFactory(logger), ["token"])).info(...argsFor(given));
  expect(entries()[0][key]).toEqual({ name: "[Redacted]", token: "[Redacted]" });
});

describe("a facade with children of its own", () => {
  function facade(real, more = () => ({})) {
    const { [Symbol.for("pino.serializers")]: _, ...members } = publicOnly(real);
    const child = (bindings, options) => facade(real.child(bindings, options), more);
    return { ...members, child, ...more(real) };
  }
  function written(wrap, ...args) {
    const { logger, entries } = host(wrap, { serializers: { user: ({ id }) => ({ id }) } });
    Loggers.forName("lib", pinoFactory(logger)).info(...args);
    return entries()[0];
  }

  test("keeps out of the message what a serializer drops", () => {
    const cause = new Error("inner");
    const entry = written(facade, "[user={}]", { id: 7, ssn: "Zq" }, new Error("outer", { cause }));
    expect(entry).toMatchObject({ msg: '[user={"id":7}]', err: { message: "outer: inner" } });
  });

  test("keeps out of the message what a serializer deletes from its input", () => {
    const user = (given) => Object.assign(given, { ssn: undefined });
    const { logger, entries } = host(facade, { serializers: { user } });
    Loggers.forName("lib", pinoFactory(logger)).info("[user={}]", { id: 7, ssn: "Zq" });
    expect(entries()[0].msg).toBe('[user={"id":7}]');
  });

  test.skipIf(isPinoBefore("8.21"))("has its errorKey found, even with no bindings", () => {
    const wrap = (real) => ({ ...publicOnly(real), bindings: undefined, version: undefined });
    const { logger, entries } = host(wrap, { errorKey: "error", redact: ["error.detail"] });
    const error = Object.assign(new Error("Refused"), { detail: "Zq" });
    Loggers.forName("lib", pinoFactory(logger)).error("Failed", error);
    expect(entries()).toMatchObject([{ error: { detail: "[Redacted]" } }]);
  });

  test("with no bindings of its own keeps values out of the message", () => {
    const picked = (real) => ({ ...publicOnly(real), bindings: undefined });
    expect(written(picked, "[pin={}]", "Zq").msg).toBe("[pin=[Left out]]");
  });

  test("never gets a call that nobody made", () => {
    const method = vi.fn();
    const spied = (real) => facade(real, () => ({ trace: method, debug: method }));
    expect(written(spied, "Hi").msg).toBe("Hi");
    expect(method).not.toHaveBeenCalled();
  });

  test("is not believed if it keeps its own bindings", () => {
    const echoing = (real) =>
      facade(real, () => ({ child: (bindings) => ({ bindings: () => bindings }) }));
    expect(written(echoing, "[pin={}]", "Zq").msg).toBe("[pin=[Left out]]");
  });

  test("leaves a marker for a cause, if it drops a child's options", () => {
    const dropping = (real) => facade(real, () => ({ child: (bindings) => real.child(bindings) }));
    const { err } = written(dropping, new Error("outer", { cause: new Error("inner") }));
    // Early versions of pino 8 leave the cause of plain data as it is.
    expect(err.cause ?? err.message).toMatch(/^\[Left out\]$|inner/);
  });
});

test("an error's serializer gets the original if it needs that, and nothing is hidden", () => {
  class Refusal extends Error {
    #status = 402;
    describe() {
      return { status: this.#status };
    }
  }
  const { logger, entries } = host(Object.freeze, { serializers: { err: (e) => e.describe() } });
  Loggers.forName("lib", factoryFor(logger)).info("Failed", new Refusal());
  expect(entries()[0].err).toEqual({ status: 402 });
});

const withoutBindings = (real) => ({ ...publicOnly(real), bindings: undefined, child: () => ({}) });

test("a cause that is left out has a marker", () => {
  const { logger, entries } = host(withoutBindings);
  Loggers.forName("lib", factoryFor(logger)).info(new Error("outer", { cause: new Error("Zq") }));
  expect(entries()[0].err).toMatchObject({ message: "outer", cause: "[Left out]" });
});

test("where redact cannot be read, the fields' values are left out of the message", () => {
  const { logger, entries } = host(withoutBindings);
  const log = Loggers.forName("lib", factoryFor(logger));
  log.info("Try {} [user={}, pin={}]", 2, "ann", "1234", new Error("late"));
  log.log({ level: "warn", message: "Slow" });
  expect(entries()).toMatchObject([
    {
      ...{ user: "ann", pin: "[Redacted]", err: { message: "late" } },
      msg: "Try 2 [user=[Left out], pin=[Left out]]",
    },
    { msg: "Slow" },
  ]);
});

test("pinoFactory reads it all the same, by the installed pino's symbols", () => {
  const { logger, entries } = host(opaque);
  Loggers.forName("app", pinoFactory(logger)).info("[user={}, pin={}]", "ann", "1234");
  expect(entries()[0].msg).toBe("[user=ann, pin=[Redacted]]");
});

test("a rule cannot open a level that a wrapped logger has off, and says so", () => {
  const notice = vi.spyOn(console, "error").mockImplementation(() => {});
  const { logger, lines } = host(Object.freeze);
  Loggers.forName("app", withLevels(pinoFactory(logger), "debug")).debug("Hi");
  expect(lines).toEqual([]);
  expect(notice.mock.calls).toEqual([[expect.stringMatching(/cannot open debug.*level methods/)]]);
});

/** As dd-trace does, on each logger that pino makes. */
function traced(logger, create = pino) {
  const { asJsonSym } = create.symbols;
  const asJson = logger[asJsonSym];
  logger.traced = 0;
  logger[asJsonSym] = function (...args) {
    logger.traced++;
    return asJson.apply(this, args).replace("{", '{"dd":1,');
  };
  return logger;
}

test("a tracer's asJson sees every record, and nothing else", () => {
  const { logger, entries } = host(traced);
  Loggers.forName("app", pinoFactory(logger)).info("Hi [n={}]", 1);
  expect([logger.traced, entries()]).toMatchObject([1, [{ dd: 1, n: 1 }]]);
});

test.concurrent.for([
  ["a tracer", `(${traced})(real, pino)`],
  ["a proxy", "new Proxy(real, {})"],
])("a flush waits for an asynchronous destination behind %s", async ([, wrapped], context) => {
  const file = scratchFile(context);
  const { stderr } = await run(`
    const real = pino(pino.destination({ dest: ${JSON.stringify(file)}, sync: false }));
    const factory = pinoFactory(${wrapped});
    for (let n = 0; n < 2000; n++) Loggers.forName("a", factory).info("Hi");
    await factory.flush();
    process.kill(process.pid, "SIGKILL");`);
  expect([stderr, linesOf(file).length]).toEqual(["", 2000]);
});
