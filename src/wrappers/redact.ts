import type { JsonObject, JsonValue } from "../contract.js";
import { setKey } from "../value/keys.js";

export const REDACTED = "[Redacted]";

/** `secrets` are in lower case. `db.password` and the renamed `password_` match `password`. */
export function isSecret(key: string, secrets: readonly string[]): boolean {
  const lower = key.toLowerCase();
  let end = lower.length;
  while (lower[end - 1] === "_") end--;
  const bare = `.${lower.slice(0, end)}.`;
  return secrets.some((secret) => lower === secret || bare.includes(`.${secret}.`));
}

/** A copy with every secret key's value hidden, at any depth. */
export function redact<Value extends JsonValue>(value: Value, secrets: readonly string[]): Value {
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return value.map((item) => redact(item, secrets)) as Value;
  const copy: JsonObject = {};
  for (const [key, item] of Object.entries(value)) {
    setKey(copy, key, isSecret(key, secrets) ? REDACTED : redact(item, secrets));
  }
  return copy as Value;
}
