// What pino hides of an error, it hides of the causes and members that only we write.
import axios from "axios";
import { Loggers } from "ignite-logging";
import { factoryFor } from "ignite-logging/any";
import pino from "pino";
import { describe, expect, test, vi } from "vitest";
import { sink } from "../support/backends.js";
import { onPino, ROUTES } from "../support/pino.js";
import { serve } from "../support/servers.js";

const R = "[Redacted]";
const failedCall = (options) =>
  Object.assign(new Error("Refused", options), { config: { body: "s3cret" }, status: 401 });
const wrapped = (cause) => new Error("Stopped", { cause });

const ERRORS = Object.entries({
  "a cause": () => wrapped(failedCall()),
  "a cause's cause": () => wrapped(failedCall({ cause: failedCall() })),
  "a member": () => new AggregateError([new Error("a"), wrapped(failedCall())], "All failed"),
  "an error in a property": () => Object.assign(new Error("Stopped"), { original: failedCall() }),
  "a cause in a circle": () => {
    const error = failedCall();
    error.cause = failedCall({ cause: error });
    return error;
  },
});

const withoutConfig = ({ config, ...rest }) => rest;
const SERIALIZERS = Object.entries({
  "passes the causes on": (error) => ({
    ...withoutConfig(error),
    ...{ message: error.message, inner: error.cause, errors: error.errors },
  }),
  "nests the error": (error) => ({
    thrown: {
      ...withoutConfig(error),
      ...{ type: error.name, message: error.message, stack: error.stack },
      ...{ cause: error.cause, errors: error.errors },
    },
  }),
  "wraps errWithCause": (error) => withoutConfig(pino.stdSerializers.errWithCause(error)),
});

describe.each([...ROUTES, ["with a mixin", (logger) => logger, { mixin: () => ({ a: 1 }) }]])(
  "%s",
  (_name, route, more) => {
    function written(options, ...args) {
      const { log, lines } = onPino({ ...options, ...more }, route);
      log.error(...args);
      return lines[0];
    }

    describe.for(ERRORS)("of %s", ([, make]) => {
      test.for([
        [["err.config"], (error) => ["Failed", error]],
        [["*.config.body"], (error) => ["Failed", error]],
        [{ paths: ["err.config"], remove: true }, (error) => ["Failed", { err: error }]],
        [["error.config"], (error) => ["Failed", { error }]],
        [["err.config"], (error) => ["Failed [err={}]", error]],
        [["jobs[*].error.config"], (error) => ["Failed", { jobs: [{ error }] }]],
      ])("redact %j hides the property and leaves the others", ([redact, argsFor]) => {
        const line = written({ redact }, ...argsFor(make()));
        expect(line).not.toContain("s3cret");
        expect(line).toContain('"status":401');
      });

      test.for(SERIALIZERS)("so does a serializer that %s", ([, err]) => {
        const line = written({ serializers: { err } }, "Failed", make());
        expect(line).not.toContain("s3cret");
        expect(line).toContain('"status":401');
      });
    });

    test("a cause that is a plain object is hidden too", () => {
      const line = written({ redact: ["err.config"] }, wrapped({ config: "s3cret", status: 401 }));
      expect(JSON.parse(line).err.cause).toEqual({ config: R, status: 401 });
    });

    test.for([
      ["is a plain object", ({ cause }) => ({ cause, status: 0 }), { config: "s3cret" }],
      ["comes from further down", ({ cause }) => ({ root: cause?.cause }), wrapped(failedCall())],
      [
        "has a member that it renames",
        ({ cause, config }) => ({ cause, sent: config }),
        failedCall(),
      ],
    ])("a serializer shows no more of a cause that %s", ([, err, cause]) => {
      expect(written({ serializers: { err } }, wrapped(cause))).not.toContain("s3cret");
    });

    test("a cause that the serializer cannot read keeps its message, and none is changed", () => {
      const error = Object.assign(wrapped(failedCall()), { response: { status: 500 } });
      const err = (given) => {
        delete given.config;
        return { status: given.response.status, cause: given.cause };
      };
      const { cause } = JSON.parse(written({ serializers: { err } }, error)).err;
      expect(cause).toEqual({ type: "Error", message: "Refused", stack: error.cause.stack });
      expect(error.cause.config).toBeDefined();
    });

    test("a censor runs once on each value", () => {
      const redact = { paths: ["err.status"], censor: (status) => status + 1 };
      const error = failedCall({ cause: failedCall({ cause: failedCall() }) });
      expect(JSON.parse(written({ redact }, error)).err).toMatchObject({
        status: 402,
        cause: { status: 402, cause: { status: 402 } },
      });
    });

    test("a serializer that handles causes itself keeps its result", () => {
      const err = ({ name, message, stack, cause, config }) => ({
        ...{ type: name, message: `E: ${message}`, stack, size: config?.body.length },
        cause: cause && err(cause),
      });
      const error = wrapped(failedCall({ cause: failedCall() }));
      const expected = JSON.parse(JSON.stringify(err(error)));
      expect(JSON.parse(written({ serializers: { err } }, error)).err).toEqual(expected);
    });

    test("one that hides more of a cause than of an error keeps it hidden", () => {
      const err = ({ name, message, stack, cause, config }) => ({
        ...{ type: name, message, stack, config },
        cause: cause && { type: cause.name, message: "hidden", stack: cause.stack },
      });
      const { cause } = JSON.parse(written({ serializers: { err } }, wrapped(failedCall()))).err;
      expect(cause).toEqual({ type: "Error", message: "hidden", stack: expect.any(String) });
    });
  },
);

test.for([
  { redact: ["err.config"] },
  { serializers: { err: withoutConfig } },
  { redact: ["err.config"], serializers: { err: (error) => ({ ...error }) } },
])("%o hides a cause behind a replaced method", (options) => {
  const { stream, lines } = sink();
  const logger = pino(
    { serializers: { err: pino.stdSerializers.errWithCause }, ...options },
    stream,
  );
  const spy = vi.spyOn(logger, "error");
  const error = Object.assign(wrapped(failedCall()), { original: failedCall() });
  Loggers.forName("a", factoryFor(logger)).error("Failed", error);
  expect(spy).toHaveBeenCalledOnce();
  expect(lines[0]).toContain('"status":401');
  expect(lines[0]).not.toContain("s3cret");
});

test.for([
  (error) => ({ ...error }),
  (error) => ({ ...withoutConfig(pino.stdSerializers.err(error)), message: "", stack: "" }),
])("behind a proxy, %s writes no more than on bare pino", (err) => {
  const { stream, entries } = sink();
  const logger = new Proxy(pino({ serializers: { err } }, stream), {});
  const error = Object.assign(new Error("s3cret", { cause: { config: "s3cret" } }), { code: "C" });
  logger.error({ err: error }, "Failed");
  Loggers.forName("a", factoryFor(logger)).error("Failed", error);
  expect(entries()[1].err).toEqual(entries()[0].err);
});

test("the body of a failed axios call is hidden where the call is a cause", async (context) => {
  const { url } = await serve(context, (_request, response) => response.writeHead(403).end());
  const cause = await axios.post(url, "s3cret", { proxy: false }).catch((error) => error);
  const lineWith = (redact) => {
    const { log, lines } = onPino({ redact });
    log.error(wrapped(cause));
    return lines[0];
  };
  expect(lineWith(["other"])).toContain("s3cret");
  expect(lineWith(["err.config", "err.response.config"])).not.toContain("s3cret");
});

test.for([
  ["redact", { redact: ["err.config"] }],
  ["a deeper path", { redact: ["err.config.data"] }],
  ["remove", { redact: { paths: ["err.config"], remove: true } }],
  ["a serializer", { serializers: { err: SERIALIZERS[2][1] } }],
])(
  "%s also hides the copy of axios's config in a cause's response",
  async ([, options], context) => {
    const { url } = await serve(context, (_request, response) => response.writeHead(401).end("No"));
    const cause = await axios
      .post(url, { pin: "s3cret" }, { proxy: false })
      .catch((error) => error);
    const { log, lines, entries } = onPino(options);
    log.error("Failed", wrapped(cause));
    expect(lines[0]).not.toContain("s3cret");
    expect(entries()[0].err.cause.response).toMatchObject({ status: 401, data: "No" });
  },
);
