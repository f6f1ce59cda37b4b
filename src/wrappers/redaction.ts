import type { LoggerFactory, LoggerFactoryLike, LogRecord } from "../contract.js";
import { fillTemplate, parseTemplate } from "../message/template.js";
import { GuardedBackend } from "../output/guarded-backend.js";
import { expectThat } from "../setup.js";
import { isSecret, REDACTED, redact } from "./redact.js";
import { mapRecords, wrapFactory } from "./wrap-factory.js";

function redactRecord(record: LogRecord, secrets: readonly string[]): LogRecord {
  const hidden: { -readonly [Key in keyof LogRecord]: LogRecord[Key] } = Object.assign({}, record);
  hidden.fields = redact(record.fields, secrets);
  hidden.redactedKeys = record.redactedKeys?.concat(secrets) ?? secrets;
  if (record.errorData) hidden.errorData = redact(record.errorData, secrets);
  if (record.params?.length) {
    const template = parseTemplate(record.template);
    hidden.params = record.params.map((param, index) => {
      const key = template.keys[index];
      return key && isSecret(key, secrets) ? REDACTED : redact(param, secrets);
    });
    const hasChanged = hidden.params.some((param, index) => param !== record.params?.[index]);
    if (hasChanged) hidden.message = fillTemplate(template, hidden.params);
  }
  return hidden;
}

/** Hides values by key, in any letter case and at any depth: in fields, errors and the message. */
export function withRedaction(
  factory: LoggerFactoryLike,
  keys: readonly string[],
): Required<LoggerFactory> {
  expectThat(Array.isArray(keys), "an array of keys to redact", keys);
  const secrets = keys.map((key) => {
    expectThat(typeof key === "string" && key && !key.includes("*"), "a key, not a pattern", key);
    return key.toLowerCase();
  });
  return wrapFactory(factory, (backend) =>
    // Guarded here, so that the report of a failure shows the redacted record.
    mapRecords(new GuardedBackend(backend), (record) => redactRecord(record, secrets)),
  );
}
