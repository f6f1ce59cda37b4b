import type { JsonObject, JsonValue } from "../contract.js";

export const REDACTED = "[Redacted]";

/** `secrets` are in lower case. `db.password` and the renamed `password_` match `password`. */
export function isSecret(key: string, secrets: readonly string[]): boolean {
  const lower = key.toLowerCase();
  let end = lower.length;
  while (lower[end - 1] === "_") end--;
  const bare = `.${lower.slice(0, end)}.`;
  return secrets.some((secret) => lower === secret || bare.includes(`.${secret}.`));
}

/** A copy with every secret key's value hidden, at any depth; the value itself if it has none. */
export function redact<Value extends JsonValue>(value: Value, secrets: readonly string[]): Value {
  if (typeof value !== "object" || !value) return value;
  const isList = Array.isArray(value);
  let copy: JsonObject | undefined;
  for (const [key, item] of Object.entries(value)) {
    const shown = !isList && isSecret(key, secrets) ? REDACTED : redact(item, secrets);
    if (shown === item) continue;
    copy ??= (isList ? [...value] : { ...value }) as JsonObject;
    // The copy has the key already, so even `__proto__` is a plain assignment.
    copy[key] = shown;
  }
  return (copy ?? value) as Value;
}
