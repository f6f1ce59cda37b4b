import type { JsonObject, JsonValue } from "../contract.js";

export const REDACTED = "[Redacted]";

const CREDENTIAL =
  /(authorization|cookie|token|secret|password|passphrase|signature|(^|-)auth|(^|api|access|subscription)[-_]?key)$/i;
// No part can run past a slash, so each character is read a bounded number of times.
const URL_PASSWORD = /(:\/\/[^\s/:]*:)(?!\d+[?#,])[^\s/"]+@/g;

export function hideUrlPasswords(text: string): string {
  return text.replace(URL_PASSWORD, `$1${REDACTED}@`);
}

/** Hides the credentials in a fresh copy of headers or of a request's settings, in place. */
export function hideCredentials(data: JsonValue): JsonValue {
  if (typeof data === "string") return hideUrlPasswords(data);
  if (typeof data !== "object" || !data) return data;
  for (const [key, value] of Object.entries(data)) {
    // A body is the application's own data, which is for `withRedaction` to judge.
    if (key === "body" || key === "data") continue;
    (data as JsonObject)[key] = value && CREDENTIAL.test(key) ? REDACTED : hideCredentials(value);
  }
  return data;
}
