import type { LevelsFactory } from "../../src/adapter-kit.js";
import {
  checkOptions,
  expectThat,
  levelsFromSpec,
  notifyOnce,
  notifyUnconfirmed,
} from "../../src/adapter-kit.js";
import type { Level, LogBackend } from "../../src/contract.js";
import { rankOf } from "../../src/contract.js";
import { attributesOf } from "./attributes.js";

/** What is used of the SDK's `LoggerProvider`, or of the API's global one. */
export interface OtelProvider {
  getLogger(name: string): {
    emit(record: object): void;
    enabled?(options: { severityNumber: number }): boolean;
  };
  forceFlush?(): Promise<void>;
}

export interface OtelOptions {
  /** A spec as for `withLevels`. `info` by default. */
  levels?: string;
}

const severityOf = (level: Level) => rankOf(level) * 4 + 1;
const SEVERITY_TEXTS = ["TRACE", "DEBUG", "INFO", "WARN", "ERROR"];
const QUESTIONS = [1, 5, 9, 13, 17].map((severityNumber) => ({ severityNumber }));

const REFUSED = "the OpenTelemetry provider's own settings refuse it; lower its minimumSeverity";
const DEAD =
  "the OpenTelemetry provider takes no records: it is shut down, disabled, or has no SDK or processor";

/** Emits each record through the provider, with the logger's name as the scope. */
export function otelFactory(provider: OtelProvider, options: OtelOptions = {}): LevelsFactory {
  expectThat(
    typeof provider?.getLogger === "function",
    "a provider with getLogger(name)",
    provider,
  );
  checkOptions(options, ["levels"]);
  const { follow, setLevel } = levelsFromSpec(options.levels ?? "");

  function forName(name: string): LogBackend {
    const logger = provider.getLogger(name);
    const lowestRank = follow(name);
    const accepts = (level: Level) =>
      logger.enabled?.(QUESTIONS[rankOf(level)] as { severityNumber: number }) ?? true;
    return {
      isEnabled(level) {
        if (rankOf(level) < lowestRank()) return false;
        if (accepts(level)) return true;
        if (!accepts("error")) notifyOnce(DEAD);
        return false;
      },
      whyClosed: (level) => (accepts(level) ? undefined : accepts("error") ? REFUSED : DEAD),
      log(record) {
        logger.emit({
          // Older SDKs take a number from before the process began for a time since then.
          timestamp: new Date(record.time),
          severityNumber: severityOf(record.level),
          severityText: SEVERITY_TEXTS[rankOf(record.level)],
          body: record.message,
          attributes: attributesOf(record),
        });
      },
    };
  }

  async function flush(): Promise<void> {
    if (provider.forceFlush) await provider.forceFlush();
    else notifyUnconfirmed("an OpenTelemetry provider without forceFlush");
  }

  return { forName, flush, setLevel };
}
