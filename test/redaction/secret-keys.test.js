import fc from "fast-check";
import { COMMON_SECRETS, withRedaction } from "ignite-logging";
import { describe, expect, test } from "vitest";
import { inMemory, recordOf } from "../support/backends.js";

const words = (text) => text.trim().split(/\s+/);

/** Model-labelled, from the settings of SDKs and drivers, from headers and from environment files. */
const SECRET = words(`
  password DB_PASSWORD newPassword PGPASSWORD password_hash password_confirmation passphrase passwd
  MYSQL_PWD Pwd pass DB_PASS SMTP_PASS secret client_secret JWT_SECRET webhookSecret SECRET_KEY_BASE
  token access_token refreshToken id_token GITHUB_TOKEN x-csrf-token x-amz-security-token jwt
  authorization Proxy-Authorization cookie set-cookie cookies credentials apiKey x-api-key
  STRIPE_API_KEY x-goog-api-key AWS_SECRET_ACCESS_KEY secretAccessKey AccountKey DD_APP_KEY
  ENCRYPTION_KEY NEW_RELIC_LICENSE_KEY RAILS_MASTER_KEY private_key STRIPE_SECRET_KEY signingKey
  Ocp-Apim-Subscription-Key X-Amz-Signature ConnectionStrings__Api__Key SERVICE_ROLE_KEY REDIS_PASS
  passwordConfirm password2 apiKeys mnemonic SecretString SecretBinary signedCookies code_verifier
  codeVerifier`);
const VARIABLES = words(`
  HUGGINGFACE_KEY API_KEY_SALT MONGO_PASS DB_PASSWORD_PROD PASSWORD_STAGING JWT_SECRET_OLD API_KEY_2
  NO_REPLY_PASS REDIS_AUTH PAGERDUTY_ROUTING_KEY ROUTING_KEY WP_CACHE_KEY_SALT SITE_KEY_PASS
  HASH_SALT_PROD REDIS_AUTH_OLD 2FA_KEY`);
const ORDINARY = words(`
  maxTokens tokenizer token_type tokenCount tokens_used passwordPolicy passwordChangedAt bypass compass
  passed passenger secretary secretName secretsManager key cacheKey publicKey primaryKey partitionKey
  idempotency-key AWS_ACCESS_KEY_ID apiKeyId keyboard author authority authorized cookieName cwd
  withCredentials signature sessionCount jwtIssuer cache_key first_pass NEXT_PUBLIC_STRIPE_PUBLISHABLE_KEY
  JWT_PUBLIC_KEY ER_DUP_KEY nextPageToken AMQP_ROUTING_KEY timeToFirstToken costPerToken INVALID_AUTH
  DB_PASSWORD_FILE PUBLIC_KEY_PROD`);

/** Each place where a key can stand, as the text of the whole record. */
function inEveryPlace(keys, name) {
  const { log, records } = inMemory((logs) => withRedaction(logs, keys));
  log.info("Hi", { [name]: "v4l" });
  log.info("Hi", { env: { [`app.${name}`]: "v4l" } });
  log.info(`Set [${name}={}]`, "v4l");
  log.info(`Set ${name}: {}`, "v4l");
  log.info("Got {}", `/a?${name}=v4l&b=1`);
  log.info(JSON.stringify({ [name]: "v4l" }));
  log.info("Got {}", [name, "v4l"]);
  log.info("{}: {}", name, "v4l");
  log.info(new Error(`${name}: v4l`));
  return records.map((record) => JSON.stringify({ ...record, error: undefined }).includes("v4l"));
}

describe("COMMON_SECRETS", () => {
  test.for(SECRET)("hides %s, also in HTTP summaries", (name) => {
    expect(inEveryPlace(COMMON_SECRETS, name)).toEqual(Array(9).fill(false));
    expect(recordOf("{}", new Headers({ [name]: "v4l" })).message).not.toContain("v4l");
  });

  test.for(VARIABLES)("hides the variable %s", (name) => {
    expect(inEveryPlace(COMMON_SECRETS, name)).toEqual(Array(9).fill(false));
  });

  test.for(ORDINARY)("leaves %s", (name) => {
    expect(inEveryPlace(COMMON_SECRETS, name)).toEqual(Array(9).fill(true));
  });

  test.for(words("auth x-auth key stripe-signature"))("HTTP summaries also hide %s", (name) => {
    expect(recordOf("{}", new Headers({ [name]: "v4l" })).message).not.toContain("v4l");
  });
});

test("a star stands for any start or end, and such a key ignores case and separators", () => {
  const part = fc.constantFrom("card", "Card", "no", "NO", "x", "_", "-");
  const name = fc.array(part, { minLength: 1, maxLength: 5 }).map((parts) => `${parts.join("")}`);
  const TESTS = { "*card_no": "endsWith", "cardNo*": "startsWith", "*card-no*": "includes" };
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(TESTS)), name, (key, given) => {
      fc.pre(/^\w.*[a-z]$/i.test(given) && given[0] !== "_");
      const isSecret = given.toLowerCase().replace(/[-_]/g, "")[TESTS[key]]("cardno");
      expect(inEveryPlace([key], given)).toEqual(Array(9).fill(!isSecret));
    }),
    { seed: 17, numRuns: 400 },
  );
});

test.for(["*", "**", "*_*", "a*b", "*.pin", "user.*"])("the key %s throws", (key) => {
  expect(() => inMemory((logs) => withRedaction(logs, [key]))).toThrow(/expected a key/);
});
