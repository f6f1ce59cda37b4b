import type { LevelsFactory } from "../../src/adapter-kit.js";
import {
  checkOptions,
  expectThat,
  levelsFromSpec,
  notifyOnce,
  notifyUnconfirmed,
  notingFailedRecord,
} from "../../src/adapter-kit.js";
import type { Level, LogBackend } from "../../src/contract.js";
import { rankOf } from "../../src/contract.js";
import { attributesOf } from "./attributes.js";

interface OtelLogger {
  emit(record: object): void;
  enabled?(options: { severityNumber: number }): boolean;
}

/** What is used of the SDK's `LoggerProvider`, or of the API's global one. */
export interface OtelProvider {
  /** Gives the logger for a scope. */
  getLogger(name: string): OtelLogger;
  /** Exports what is queued. `flush` calls it. */
  forceFlush?(): Promise<void>;
}

/** Which records `otelFactory` emits. */
export interface OtelOptions {
  /** Levels, as in `info,shop.db=debug`. `info` by default. */
  levels?: string;
}

const severityOf = (level: Level) => rankOf(level) * 4 + 1;
const SEVERITY_TEXTS = ["TRACE", "DEBUG", "INFO", "WARN", "ERROR"];
const QUESTIONS = [1, 5, 9, 13, 17].map((severityNumber) => ({ severityNumber }));

const REFUSED =
  "the OpenTelemetry provider's own settings refuse it: its minimumSeverity, disabled or traceBased";
const SHUT_DOWN = "the OpenTelemetry provider takes no records: it is shut down, or has no SDK";
const NO_TAKER =
  "the OpenTelemetry provider has taken no record: it has no SDK or no processor, or its scopes are disabled";

/** The most severe record there is, in a context that has no span. */
const ANY_RECORD = { severityNumber: 24, context: { getValue() {} } };

/**
 * Returns a function that tells why the provider takes no record at all. One logger's refusal does
 * not: its scope may be disabled, or the span unsampled.
 */
function watchProvider(provider: OtelProvider): (logger: OtelLogger) => string | undefined {
  let neutral: OtelLogger | undefined;
  let isShutDown = false;
  return (logger) => {
    neutral ??= provider.getLogger("ignite-logging");
    if (logger.enabled?.(ANY_RECORD) || neutral.enabled?.(ANY_RECORD)) return undefined;
    // It then gives the same empty logger for every name.
    isShutDown ||=
      provider.getLogger("ignite-logging") === provider.getLogger("ignite-logging.other");
    return isShutDown ? SHUT_DOWN : NO_TAKER;
  };
}

/** Emits each record through the provider, with the logger's name as the scope. */
export function otelFactory(
  provider: OtelProvider,
  options: OtelOptions = {},
): Required<LevelsFactory> {
  expectThat(
    typeof provider?.getLogger === "function",
    "a provider with getLogger(name)",
    provider,
  );
  checkOptions(options, ["levels"]);
  const { follow, controls } = levelsFromSpec(options.levels ?? "");

  const whyRefusing = watchProvider(provider);
  let hasTaken = false;
  function whyDead(logger: OtelLogger): string | undefined {
    const reason = whyRefusing(logger);
    // Some scopes may be enabled by name, and all others disabled.
    return hasTaken && reason === NO_TAKER ? undefined : reason;
  }

  function forName(name: string): LogBackend {
    const logger = provider.getLogger(name);
    const lowestRank = follow(name);
    const accepts = (level: Level) =>
      logger.enabled?.(QUESTIONS[rankOf(level)] as { severityNumber: number }) ?? true;
    return {
      isEnabled(level) {
        if (rankOf(level) < lowestRank()) return false;
        const isTaken = accepts(level);
        hasTaken ||= isTaken;
        const reason = !isTaken && whyDead(logger);
        if (reason) notifyOnce(reason);
        return isTaken;
      },
      whyClosed: (level) => (accepts(level) ? undefined : (whyDead(logger) ?? REFUSED)),
      log: notingFailedRecord((record) => {
        // A library that is given this logger writes under its own name.
        (record.logger === name ? logger : provider.getLogger(record.logger)).emit({
          // Older SDKs take a number from before the process began for a time since then.
          timestamp: new Date(record.time),
          severityNumber: severityOf(record.level),
          severityText: SEVERITY_TEXTS[rankOf(record.level)],
          body: record.message,
          attributes: attributesOf(record),
        });
      }),
    };
  }

  async function flush(): Promise<void> {
    if (provider.forceFlush) await provider.forceFlush();
    else notifyUnconfirmed("an OpenTelemetry provider without forceFlush");
  }

  return { forName, flush, ...controls };
}
