import { checkOptions, expectThat } from "../checks.js";
import type { LoggerFactory, LoggerFactoryLike, LogRecord } from "../contract.js";
import type { Hider } from "../record/hiders.js";
import { redactInReports } from "../reports/report-rules.js";
import { tagOf } from "../value/kinds.js";
import { SafeBackend } from "../wrapping/safe-backend.js";
import { mapRecords, wrapFactory } from "../wrapping/wrap-factory.js";
import { inTurn, Redactor, redactorOf } from "./redactor.js";
import { screenOf } from "./screen.js";
import { isValidKey } from "./secret-keys.js";
import { recordRedactor } from "./secrets-rule.js";
import { rememberingSecrets } from "./template-secrets.js";

/** What `withRedaction` hides beside the values of its keys. */
export interface RedactionOptions {
  /** Every match is hidden, in any text or number, whatever its key. */
  patterns?: readonly RegExp[];
  /** Also hides credentials by their shape, such as a JWT or a well-known API key. Off by default. */
  shapes?: boolean;
}

function createRedactor(keys: readonly string[], options: RedactionOptions): Redactor {
  expectThat(Array.isArray(keys), "an array of keys to redact", keys);
  checkOptions(options, ["patterns", "shapes"]);
  const { patterns = [], shapes = false } = options;
  expectThat(typeof shapes === "boolean", "shapes as a boolean", shapes);
  expectThat(Array.isArray(patterns), "an array of patterns", patterns);
  return new Redactor(
    keys.map((key) => {
      expectThat(isValidKey(key), "a key that is a name, with a * at most at either end", key);
      return key.toLowerCase();
    }),
    patterns.map((pattern) => {
      expectThat(tagOf(pattern) === "RegExp", "a RegExp as a pattern", pattern);
      return pattern;
    }),
    shapes,
  );
}

/**
 * Hides values by key, such as `pin` or `*token`, in any letter case, at any depth and inside text:
 * in fields, errors and the message. Passwords in URLs are hidden too. `!key` exempts a key.
 */
export function withRedaction(
  factory: LoggerFactoryLike,
  keys: readonly string[],
  options: RedactionOptions = {},
): Required<LoggerFactory> {
  const redactor = createRedactor(keys, options);
  const secretsOf = rememberingSecrets(redactor);
  const redact = recordRedactor(redactor, secretsOf);
  const screen = screenOf(redactor, secretsOf);
  redactInReports(JSON.stringify([keys, redactor.patterns, options.shapes]), redact);
  /** This redaction joined to each other one that a record has passed before it. */
  const combined = new WeakMap<Hider, Hider>();

  function withEarlier(record: LogRecord): Hider {
    const outer = redactorOf(record);
    if (!outer) return redactor;
    const both = combined.get(outer) ?? inTurn(outer, redactor);
    combined.set(outer, both);
    return both;
  }

  function hide(record: LogRecord): LogRecord {
    const hidden = redact(record);
    const { keys, patterns } = withEarlier(record);
    hidden.redactedKeys = keys;
    if (patterns.length) hidden.redactedPatterns = patterns;
    return hidden;
  }

  return wrapFactory(
    factory,
    // A failure is caught here, so that a report has the fields that the wrappers outside have added.
    (backend) => mapRecords(backend, hide, new SafeBackend(backend)),
    (call) => {
      // One screen at most.
      if (call.screen || !screen) return false;
      call.screen = screen;
      return true;
    },
  );
}
