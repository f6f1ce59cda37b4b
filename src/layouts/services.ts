import { checkOptions, expectThat } from "../checks.js";
import type { Layout } from "../contract.js";
import { readVariable } from "../runtime.js";
import { fitError, fitFields } from "./ecs-fields.js";
import { serviceLayout } from "./service-layout.js";

const showTime = (time: number) => new Date(time).toISOString();

function textOption<Key extends string>(options: { [_ in Key]?: string }, key: Key) {
  checkOptions(options, [key]);
  const value = options[key];
  expectThat(value === undefined || typeof value === "string", `${key} as a string`, value);
  return value || undefined;
}

const SOURCE_LOCATION = "logging.googleapis.com/sourceLocation";

const SEVERITIES = {
  trace: "DEBUG",
  debug: "DEBUG",
  info: "INFO",
  warn: "WARNING",
  error: "ERROR",
};

/** The layout that Google Cloud Logging reads. `projectId` is `GOOGLE_CLOUD_PROJECT` by default. */
export function googleLayout(
  options: {
    /** The project that trace ids belong to. */
    projectId?: string;
  } = {},
): Layout {
  const projectId = textOption(options, "projectId") ?? readVariable("GOOGLE_CLOUD_PROJECT");
  const tracePrefix = projectId && `projects/${projectId}/traces/`;
  return serviceLayout({
    keys: ({ level, time, logger, message }, error, trace) => ({
      severity: SEVERITIES[level],
      time: showTime(time),
      logger,
      message,
      stack_trace: error?.stack,
      "logging.googleapis.com/trace": trace && tracePrefix + trace.traceId,
      "logging.googleapis.com/spanId": trace?.spanId,
      "logging.googleapis.com/trace_sampled": trace?.isSampled,
    }),
    alsoTaken: ["timestamp", "timestampSeconds", "timestampNanos", "exception"],
    place: {
      prefix: SOURCE_LOCATION,
      // The line is a 64-bit integer, which Google's JSON spells as text.
      keys: (file, line) => ({ [SOURCE_LOCATION]: { file, line } }),
    },
    // 256 KiB, less room for what the service adds.
    maxBytes: 250_000,
  });
}

/** The layout of AWS Lambda's JSON log format. */
export function lambdaLayout(): Layout {
  return serviceLayout({
    keys: ({ level, time, logger, message }, error, trace) => ({
      timestamp: showTime(time),
      level: level.toUpperCase(),
      logger,
      message,
      errorType: error?.type,
      errorMessage: error?.message,
      stackTrace: error?.stack.split("\n"),
      trace_id: trace?.traceId,
      span_id: trace?.spanId,
    }),
    alsoTaken: [],
    // The lower of the two limits that have been published.
    maxBytes: 250_000,
  });
}

/** The layout of the Elastic Common Schema. */
export function ecsLayout(
  options: {
    /** Written as `service.name`. */
    service?: string;
  } = {},
): Layout {
  const service = textOption(options, "service");
  return serviceLayout({
    keys: ({ level, time, logger, message }, error, trace) => ({
      "@timestamp": showTime(time),
      "log.level": level,
      message,
      "ecs.version": "8.10.0",
      "log.logger": logger,
      "service.name": service,
      "error.type": error?.type,
      "error.message": error?.message,
      "error.stack_trace": error?.stack,
      "trace.id": trace?.traceId,
      "span.id": trace?.spanId,
    }),
    // A dotted key is a path, so its first part is taken too.
    alsoTaken: ["log", "ecs", "service", "error", "trace", "span"],
    place: {
      prefix: "log.origin",
      keys: (file, line) => ({ "log.origin.file.name": file, "log.origin.file.line": +line }),
    },
    maxBytes: Infinity,
    fitFields,
    fitError,
  });
}

/** The layout that Datadog reads. */
export function datadogLayout(
  options: {
    /** Written as `service`. */
    service?: string;
  } = {},
): Layout {
  const service = textOption(options, "service");
  return serviceLayout({
    keys: ({ level, time, logger, message }, error, trace) => ({
      timestamp: showTime(time),
      status: level,
      message,
      "logger.name": logger,
      service,
      "error.kind": error?.type,
      "error.message": error?.message,
      "error.stack": error?.stack,
      trace_id: trace?.traceId,
      span_id: trace?.spanId,
    }),
    alsoTaken: ["error", "severity", "host", "hostname", "date", "@timestamp"],
    // The Agent cuts a line at 900,000 bytes.
    maxBytes: 890_000,
  });
}
