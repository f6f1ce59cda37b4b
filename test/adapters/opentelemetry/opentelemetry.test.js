import { json } from "node:stream/consumers";
import { Loggers, withLevels, withRedaction } from "ignite-logging";
import { otelFactory, withTraceIds } from "ignite-logging/opentelemetry";
import { setUpLogging } from "ignite-logging/setup";
import { checkFactory } from "ignite-logging/testing";
import { describe, expect, test, vi } from "vitest";
import { inMemory, LEVELS } from "../../support/backends.js";
import { joinError } from "../../support/error-parts.js";
import {
  api,
  batching,
  inSpan,
  isOldSdk,
  OTLPLogExporter,
  providerWith,
  SPAN,
  sdk,
} from "../../support/otel.js";
import { serve } from "../../support/servers.js";

const toObject = (pairs = []) =>
  Object.fromEntries(pairs.map(({ key, value }) => [key, decode(value)]));
function decode({ arrayValue, kvlistValue, ...primitive }) {
  if (arrayValue) return (arrayValue.values ?? []).map(decode);
  return kvlistValue ? toObject(kvlistValue.values) : (Object.values(primitive)[0] ?? null);
}

/** The real SDK and exporter, and a collector that keeps what they send. */
async function setUp(context, options, batchOptions) {
  const received = [];
  const { url } = await serve(context, async (request, response) => {
    for (const { scope, logRecords } of (await json(request)).resourceLogs[0].scopeLogs) {
      for (const { body, attributes, ...rest } of logRecords) {
        received.push({
          ...rest,
          scope: scope.name,
          body: decode(body),
          attributes: toObject(attributes),
        });
      }
    }
    response.end("{}");
  });
  const provider = providerWith(batching(new OTLPLogExporter({ url }), batchOptions));
  const factory = otelFactory(provider, options);
  const read = async () => {
    await factory.flush();
    return received;
  };
  return { provider, factory, read, log: Loggers.forName("app.orders", factory) };
}

test("a record arrives with its scope, level, time, fields, template and trace", async (context) => {
  const { log, read } = await setUp(context);
  vi.spyOn(Date, "now").mockReturnValueOnce(5000);
  inSpan(() => log.warn("Late [id={}]", 7, { user: { roles: ["a"] } }));
  log.debug("Off by default");
  expect(await read()).toMatchObject([
    {
      ...{ scope: "app.orders", severityNumber: 13, severityText: "WARN", body: "Late [id=7]" },
      ...{ timeUnixNano: "5000000000", traceId: SPAN.traceId, spanId: SPAN.spanId },
      attributes: { "log.template": "Late [id={}]", id: 7, user: { roles: ["a"] } },
    },
  ]);
});

test("levels and setLevel apply", async (context) => {
  const { log, factory, read } = await setUp(context, { levels: "app=trace" });
  for (const level of LEVELS) log.log(level, "x");
  factory.setLevel("app", "off");
  log.error("x");
  expect((await read()).map((record) => record.severityNumber)).toEqual([1, 5, 9, 13, 17]);
});

test("an error is exception.*, with its causes, and redacted", async (context) => {
  const { factory, read } = await setUp(context);
  const error = Object.assign(new TypeError("pin=1234", { cause: new RangeError("inner") }), {
    code: "E1",
  });
  Loggers.forName("a", withRedaction(factory, ["pin"])).error(
    "Failed",
    { "exception.type": 1 },
    error,
  );
  expect((await read())[0].attributes).toMatchObject({
    "exception.type": "TypeError",
    "exception.type_": 1,
    "exception.message": "pin=[Redacted]",
    "exception.stacktrace": expect.stringMatching(
      /^TypeError.*\nCaused by: RangeError: inner\n +at /s,
    ),
    err: { code: "E1" },
  });
});

test("what an SDK would drop arrives as JSON text", async (context) => {
  const { log, read } = await setUp(context);
  const awkward = {
    none: null,
    mixed: [1, "a"],
    rows: [{ a: 1 }],
    empty: {},
    deep: { in: { constructor: 1 } },
  };
  const kept = { list: [1, 2], nothing: [], text: "", object: { a: [1, null, { b: 1 }] } };
  log.info("Hi", { ...awkward, ...kept, "": 1 });
  const asText = Object.entries(awkward).map(([key, value]) => [key, JSON.stringify(value)]);
  expect((await read())[0].attributes).toEqual({
    ...{ "log.template": "Hi", _: 1, ...kept },
    ...Object.fromEntries(asText),
  });
});

test("past the limit of attributes the error stays, and the rest is counted", async (context) => {
  const { log, read } = await setUp(context);
  const fields = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`k${n}`, n]));
  log.error("Failed", fields, new Error("boom"));
  const [{ attributes, droppedAttributesCount }] = await read();
  expect(attributes).toMatchObject({ "exception.message": "boom", k123: 123 });
  expect(droppedAttributesCount).toBe(204 - 128);
});

test("a burst is lost in part, unless the queue is as large", async (context) => {
  const counts = [];
  for (const batchOptions of [{}, { maxQueueSize: 5000, maxExportBatchSize: 5000 }]) {
    const { log, read } = await setUp(context, {}, batchOptions);
    for (let i = 0; i < 4000; i++) log.info("x");
    counts.push((await read()).length);
  }
  expect(counts[0]).toBeLessThan(4000);
  expect(counts[1]).toBe(4000);
});

test("it conforms", async (context) => {
  const toEntry = ({ scope, severityText, body, attributes }) => {
    const {
      "exception.type": type,
      "exception.message": message,
      err: details,
      ...fields
    } = attributes;
    const read = (value) =>
      /^(null$|[[{])/.test(value) && typeof value === "string" ? JSON.parse(value) : value;
    return {
      ...Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, read(value)])),
      ...{ logger: scope, level: severityText, message: body },
      err: joinError({ type, message, details, stack: fields["exception.stacktrace"] }),
    };
  };
  const make = async () => {
    const { factory, read } = await setUp(context);
    return { factory, read: async () => (await read()).map(toEntry) };
  };
  expect(await checkFactory(make, { timeoutMs: 20_000 })).toEqual([]);
});

describe("on standard error", () => {
  const spyOnNotices = () => vi.spyOn(console, "error").mockImplementation(() => {});

  test("a processor that throws is reported with the record", () => {
    const notices = spyOnNotices();
    const onEmit = () => {
      throw new Error("broken");
    };
    Loggers.forName("a", otelFactory(providerWith({ onEmit }))).info("Paid");
    expect(notices.mock.calls.join()).toMatch(/failed: Error: broken\n.*Paid/);
  });

  test.skipIf(isOldSdk)("a provider that was shut down is named once", async (context) => {
    const { provider, factory, log } = await setUp(context);
    await provider.shutdown();
    const notices = spyOnNotices();
    log.info("one");
    log.info("two");
    expect(notices.mock.calls).toEqual([[expect.stringContaining("shut down")]]);
    expect(Loggers.forName("a", withLevels(factory, "debug")).isDebugEnabled()).toBe(false);
  });

  // Version 3 of the SDK has renamed this setting.
  const OFF = { disabled: true, enabled: false };
  test.skipIf(isOldSdk).for([
    [[{ pattern: "quiet", config: OFF }]],
    [[{ pattern: "*", config: { traceBased: true } }]],
    [
      [
        { pattern: "loud", config: { traceBased: true } },
        { pattern: "*", config: OFF },
      ],
    ],
  ])("one that refuses by %j is not, until it is shut down", async ([patterns]) => {
    // A fresh copy of the package, which has said nothing yet.
    vi.resetModules();
    const { otelFactory } = await import("ignite-logging/opentelemetry");
    const notices = spyOnNotices();
    const processors = [{ onEmit() {}, shutdown: async () => {} }];
    const loggerConfigurator = sdk.createLoggerConfigurator(patterns);
    const provider = new sdk.LoggerProvider({ processors, loggerConfigurator });
    const factory = otelFactory(provider);
    const [quiet, loud] = ["quiet", "loud"].map((name) => Loggers.forName(name, factory));
    loud.info("taken");
    expect(inSpan(() => quiet.isErrorEnabled(), { ...SPAN, traceFlags: 0 })).toBe(false);
    expect(notices).not.toHaveBeenCalled();
    await provider.shutdown();
    loud.info("lost");
    expect(notices.mock.calls).toEqual([[expect.stringContaining("shut down")]]);
  });

  test("so is one that cannot flush", async () => {
    const notices = spyOnNotices();
    await otelFactory({ getLogger() {} }).flush();
    expect(notices.mock.calls).toEqual([[expect.stringContaining("cannot confirm")]]);
  });
});

test("withTraceIds adds the ids inside a span, and keeps a user's field of that name", () => {
  const traced = (factory) => withTraceIds(withTraceIds(factory, api.trace), api.trace);
  const { log, records } = inMemory(traced);
  inSpan(() => log.info("Hi", { trace_id: "mine" }));
  inSpan(() => log.info("No SDK"), api.INVALID_SPAN_CONTEXT);
  log.info("Outside");
  expect(records.map((record) => record.fields)).toEqual([
    { trace_id: SPAN.traceId, span_id: SPAN.spanId, trace_flags: "01", trace_id_: "mine" },
    {},
    {},
  ]);
});

test("set-up mistakes throw", () => {
  expect(() => otelFactory(api)).toThrow(/getLogger/);
  expect(() => otelFactory({ getLogger() {} }, { level: "info" })).toThrow(/levels, got "level"/);
  expect(() => inMemory((factory) => withTraceIds(factory, api))).toThrow(/trace from/);
});

test("the option caller gives the attributes for code too, unless the call has its own", async (context) => {
  const { factory, read } = await setUp(context);
  const log = Loggers.forName("a");
  setUpLogging({ output: factory, caller: true });
  log.info("Placed");
  log.info("Own", { "code.file.path": "mine" });
  setUpLogging({ output: factory });
  log.info("Rang", { caller: "ann:7" });
  const received = await read();
  const [file, line] = received[0].attributes.caller.split(":");
  expect(file).toMatch(/opentelemetry\.test\.js$/);
  expect(
    received.map(({ attributes }) => [
      attributes["code.file.path"],
      attributes["code.line.number"],
    ]),
  ).toEqual([
    [file, +line],
    ["mine", undefined],
    [undefined, undefined],
  ]);
});
