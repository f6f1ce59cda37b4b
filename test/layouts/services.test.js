import fc from "fast-check";
import { consoleFactory, Loggers } from "ignite-logging";
import {
  datadogLayout,
  ecsLayout,
  googleLayout,
  lambdaLayout,
  textLayout,
} from "ignite-logging/layouts";
import { withTraceIds } from "ignite-logging/opentelemetry";
import { checkFactory } from "ignite-logging/testing";
import { describe, expect, test, vi } from "vitest";
import { keysInLine, LEVELS, sink } from "../support/backends.js";
import { joinError } from "../support/error-parts.js";
import { sampleOrAll } from "../support/long-runs.js";
import { api, inSpan, SPAN } from "../support/otel.js";
import { run } from "../support/processes.js";

const TIME = "2026-12-20T09:15:02.114Z";
const withStack = (error) => Object.assign(error, { stack: `${error}\n    at here` });
const ERROR = withStack(new TypeError("outer", { cause: withStack(new Error("inner")) }));
const STACK = "TypeError: outer\n    at here\nCaused by: Error: inner\n    at here";
const { traceId, spanId } = SPAN;

function setUp(format) {
  const output = sink();
  const factory = consoleFactory({ format, levels: "trace", destination: output.stream });
  return { ...output, factory, log: Loggers.forName("a", withTraceIds(factory, api.trace)) };
}

/** `keys` are those of the level, the logger and the stack. */
const SERVICES = Object.entries({
  Google: {
    layout: googleLayout({ projectId: "p" }),
    keys: ["severity", "logger", "stack_trace"],
    levels: ["DEBUG", "DEBUG", "INFO", "WARNING", "ERROR"],
    maxBytes: 256 * 1024,
    entry: {
      ...{ severity: "ERROR", time: TIME, logger: "a", message: "Failed", stack_trace: STACK },
      "logging.googleapis.com/trace": `projects/p/traces/${traceId}`,
      "logging.googleapis.com/spanId": spanId,
      "logging.googleapis.com/trace_sampled": true,
    },
  },
  Lambda: {
    layout: lambdaLayout(),
    keys: ["level", "logger", "stackTrace"],
    levels: ["TRACE", "DEBUG", "INFO", "WARN", "ERROR"],
    maxBytes: 256_000,
    entry: {
      ...{ timestamp: TIME, level: "ERROR", logger: "a", message: "Failed" },
      ...{ errorType: "TypeError", errorMessage: "outer", stackTrace: STACK.split("\n") },
      ...{ trace_id: traceId, span_id: spanId },
    },
  },
  ECS: {
    layout: ecsLayout({ service: "shop" }),
    keys: ["log.level", "log.logger", "error.stack_trace"],
    levels: LEVELS,
    alsoTaken: ["error", "log", "service"],
    entry: {
      ...{ "@timestamp": TIME, "log.level": "error", message: "Failed", "ecs.version": "8.10.0" },
      ...{ "log.logger": "a", "service.name": "shop", "error.type": "TypeError" },
      ...{
        "error.message": "outer",
        "error.stack_trace": STACK,
        "trace.id": traceId,
        "span.id": spanId,
      },
    },
  },
  Datadog: {
    layout: datadogLayout({ service: "shop" }),
    keys: ["status", "logger.name", "error.stack"],
    levels: LEVELS,
    maxBytes: 900_000,
    alsoTaken: ["severity", "host", "hostname", "date", "error"],
    entry: {
      ...{
        timestamp: TIME,
        status: "error",
        message: "Failed",
        "logger.name": "a",
        service: "shop",
      },
      ...{ "error.kind": "TypeError", "error.message": "outer", "error.stack": STACK },
      ...{ trace_id: traceId, span_id: spanId },
    },
  },
});

describe.each(SERVICES)(
  "%s",
  (_name, { layout, keys, levels, maxBytes, entry, alsoTaken = [] }) => {
    const [levelKey, loggerKey, stackKey] = keys;
    const stackOf = (written) => [written[stackKey]].flat().join("\n");

    test("the level, time, error and trace are where the service reads them, and first", () => {
      vi.spyOn(Date, "now").mockReturnValue(Date.parse(TIME));
      const { log, lines, entries } = setUp(layout);
      inSpan(() => log.error("Failed", { 7: 1 }, ERROR));
      const err = {
        type: "TypeError",
        message: "outer",
        cause: { type: "Error", message: "inner" },
      };
      expect(entries()).toEqual([{ ...entry, err, 7: 1 }]);
      expect(keysInLine(lines[0])).toEqual([...Object.keys(entry), "err", "7"]);
    });

    test("each level has the service's name", () => {
      const { log, entries } = setUp(layout);
      for (const level of LEVELS) log.log(level, "x");
      expect(entries().map((written) => written[levelKey])).toEqual(levels);
    });

    test("no field takes one of its keys, even one that this record does not use", () => {
      for (const key of [...Object.keys(entry), ...alsoTaken]) {
        const { log, entries } = setUp(layout);
        log.info("Hi", { [key]: "mine" });
        expect([entries()[0][key] === "mine", entries()[0][`${key}_`]]).toEqual([false, "mine"]);
      }
    });

    test("it conforms", async () => {
      const toEntry = (written) => ({
        ...written,
        // Google has no level for trace, and calls it debug.
        ...{ level: written[levelKey], logger: written[loggerKey] },
        err: written[stackKey] && joinError({ stack: stackOf(written), details: written.err }),
      });
      const make = () => {
        const { factory, entries } = setUp(layout);
        return { factory, read: () => entries().map(toEntry) };
      };
      expect(await checkFactory(make)).toEqual([]);
    });

    test.runIf(maxBytes)("a line that is too large keeps the error and the small fields", () => {
      const text = (unit) =>
        fc.integer({ min: 3e5, max: 6e5 }).map((length) => unit.repeat(length));
      const large = fc.oneof(
        ...["xxxx", "語語", "😀", "\x01", '"\n'].map(text),
        fc.constant(Array(9000).fill("y".repeat(200))),
        fc.constant({ in: { ...Array(9000).fill("y".repeat(200)) } }),
      );
      const small = { id: 7, user: { roles: ["a"] } };
      fc.assert(
        fc.property(
          large,
          fc.constantFrom("field", "fields", "message", "error"),
          (value, place) => {
            const { log, lines, entries } = setUp(layout);
            const error =
              place === "error"
                ? new TypeError(`outer ${JSON.stringify(value).slice(0, 7e5)}`, ERROR)
                : ERROR;
            const spread = place === "fields" && Array.isArray(value) ? { ...value } : { value };
            log.with(small).error("Got {}", place === "message" ? value : 1, spread, error);
            expect(Buffer.byteLength(lines[0])).toBeLessThanOrEqual(maxBytes);
            expect(lines[0].includes("[Truncated: line limit]")).toBe(true);
            expect(lines[0]).not.toMatch(/\\ud8/);
            expect({ id: entries()[0].id, user: entries()[0].user }).toEqual(small);
            expect(
              /^TypeError: outer.*\n +at .*Caused by: Error: inner/s.test(stackOf(entries()[0])),
            ).toBe(true);
          },
        ),
        { seed: 4, numRuns: sampleOrAll(4, 14) },
      );
    });
  },
);

test("Google's project is by default that of the environment", () => {
  vi.stubEnv("GOOGLE_CLOUD_PROJECT", "from-env");
  const { log, lines } = setUp(googleLayout());
  inSpan(() => log.info("Hi"));
  expect(lines[0]).toContain(`"projects/from-env/traces/${traceId}"`);
});

test.concurrent.for([
  ["Asia/Kathmandu", "2026-12-20T15:00:02.114+05:45"],
  ["America/St_Johns", "2026-12-20T05:45:02.114-03:30"],
  ["UTC", "2026-12-20T09:15:02.114+00:00"],
])("local time in %s has its offset", async ([TZ, time]) => {
  const { stdout } = await run(
    `import { textLayout } from "ignite-logging/layouts";
    Date.now = () => ${Date.parse(TIME)};
    const format = textLayout({ localTime: true, colour: true });
    Loggers.forName("a", consoleFactory({ format, destination: "stdout" })).info("n={}", 1);`,
    { env: { TZ } },
  );
  expect(stdout).toBe(`${time} [\x1b[32mINFO\x1b[0m][a] n=1\n`);
});

test("the text layout conforms as far as text can: all but the checks of typed values", async () => {
  const toEntry = (line) => {
    const [, level, logger, message] = /^\S+ \[(\w+)\]\[(.*?)\] (.*)\n$/s.exec(line);
    return { level, logger, message: message.replaceAll("\n    ", "\n") };
  };
  const make = () => {
    const { factory, lines } = setUp(textLayout({ localTime: true }));
    return { factory, read: () => lines.map(toEntry) };
  };
  const failed = (await checkFactory(make)).map(({ check }) => check);
  expect(failed).toEqual(["fields", "taken keys", "error"]);
});

test.for([
  [() => googleLayout({ project: "p" }), /projectId, got "project"/],
  [() => ecsLayout({ service: 1 }), /service as a string/],
  [() => textLayout({ color: true }), /colour, got "color"/],
  [() => textLayout({ localTime: "yes" }), /localTime as a boolean/],
])("a bad option throws: %s", ([mistake, cause]) => {
  expect(mistake).toThrow(cause);
});
