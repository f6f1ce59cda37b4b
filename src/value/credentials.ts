import type { JsonObject, JsonValue } from "../contract.js";

export const REDACTED = "[Redacted]";

/** The common secret keys, in the syntax of `withRedaction` and with `|` between them. None has a separator of its own. */
export const SECRET_NAMES =
  "*password|*passwordHash|*passwordConfirmation|*passwordConfirm|*passwordRepeat|*password1|*password2|*passphrase|*passwd|*pwd|pass|*dbPass|*smtpPass|*redisPass|*codeVerifier|*mnemonic|*seedPhrase|*secret|*secretString|*secretBinary|*token|*jwt|*authorization|*cookie|cookies|*signedCookies|credentials|*apiKey|*apiKeys|*accessKey|*accountKey|*appKey|*encryptionKey|*licenseKey|*masterKey|*privateKey|*secretKey|*secretKeyBase|*serviceRoleKey|*signingKey|*subscriptionKey|*amzSignature";

const COMMON = new RegExp(`^(${SECRET_NAMES.replaceAll("*", ".*")})$`, "is");
/** Secrets among headers and a client's settings, and ordinary names elsewhere. */
const ONLY_IN_HTTP = /(signature|(^|-)auth|^[-_]?key)$/i;

/**
 * What is a port, and a query with an address in it, is no password. One that has a slash is read
 * for a bounded length and any other cannot pass a slash, so the time is linear.
 */
export const URL_PASSWORD =
  /(:\/\/[^\s/:[]*:)(?!\d+[?#][^@]{0,99}=)([^\s/"]+|(?!\d*\/)[^\s"]{1,99})@/g;

/** The start of a query's parameter that is a secret if its value is long. */
export const QUERY_KEY = /[?&](?:amp;)?(?:[Kk]ey|[Ss]ig|(?:X-Goog-)?[Ss]ignature|[Cc]ode)=/;
/** Such a value, unless it is a key that is a stored file's path. */
export const QUERY_VALUE =
  /(?!(?<=ey=)[\w.-]+(?:\/|%2F)[\w%./-]*\.[a-z][a-z\d]{1,3}(?![^\s&"']))[\w%.~+/=*!$:-]{16,}/;

export const isCommonSecret = (key: string) => COMMON.test(key.replace(/[-_]/g, ""));

export function hideUrlPasswords(text: string): string {
  return text.replace(URL_PASSWORD, `$1${REDACTED}@`);
}

/** A parameter of a `URLSearchParams`, with its value hidden if it would be in a query's text. */
export function hideParameter([key, value]: [string, string]): [string, string] {
  const isSecret =
    QUERY_KEY.test(`?${key}=`) &&
    `?${new URLSearchParams([[key, value]])}`.search(QUERY_KEY.source + QUERY_VALUE.source) === 0;
  return [key, isSecret ? REDACTED : value];
}

/** Hides the credentials in a fresh copy of headers or of a request's settings, in place. */
export function hideCredentials(data: JsonValue): JsonValue {
  if (typeof data === "string") return hideUrlPasswords(data);
  if (typeof data !== "object" || !data) return data;
  for (const [key, value] of Object.entries(data)) {
    // A body is the application's own data, which is for `withRedaction` to judge.
    if (key === "body" || key === "data") continue;
    const isSecret = value && (isCommonSecret(key) || ONLY_IN_HTTP.test(key));
    (data as JsonObject)[key] = isSecret ? REDACTED : hideCredentials(value);
  }
  return data;
}

/** Whether this member is the key of another, as in `{ name: "DB_PASSWORD", value }`. */
export const holdsName = (key: string) =>
  key === "name" || key === "key" || key === "Name" || key === "Key";
export const holdsValue = (key: string) => key === "value" || key === "Value";
