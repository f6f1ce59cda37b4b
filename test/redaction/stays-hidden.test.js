// The promise that no release shows a secret which an earlier one hid. The lists hold the kinds of
// secret that releases have hidden, and only grow. An exemption that fails this test goes.
import { consoleFactory, Loggers } from "ignite-logging";
import { setUpLogging } from "ignite-logging/setup";
import { describe, expect, test } from "vitest";
import { behindWrapper } from "../support/backends.js";

// Every secret is made up, and holds this mark.
const MARK = /zq/i;
const TOKEN = ["k3Vd8zqM", "1xT6bR9w", "C2nH5jL7", "pF4sA0eu"].join("");

/** Secrets that no reason is spelt like. */
const UNLIKE_REASONS = [
  ...[TOKEN, "zq4dor3x", "my_zq_secret_key", "DEV_ZQ_ADMIN", "ZQWPXA", "EZQWPX"],
  ...["ann:zqzq", "ann / zq", "ann/zq.word"],
];
/** Secrets that would pass for a reason after a failure. */
const LIKE_REASONS = ["zq", "blue zq", "Zqa", "invalid_zq"];
/** Secrets that are spelt like a scope, an error's code or a service's name. */
const LIKE_NAMES = [TOKEN, "zq.admin", "zq:admin", "purple_zq_monkey", "CorrectZquBatteryStaple"];

const STATEMENTS = [
  ...["Using", "Created admin", "Loaded {}", "Failed once\nUsing", "Failed once\\nUsing"],
  ...["Config not found, created", "Done, 0 errors. Invite", "Mail has failed; your"],
];
const FAILURES = ["Invalid", "Failed to use", "Invalid S3", "Invalid {}", "Could not verify the"];
const KEYS_WITH_REASONS = ["token", "access_token", "apiKey", "API key", "credentials", "JWT"];
const KEYS = [...KEYS_WITH_REASONS, "signingKey", "password", "secret"];

const REASONS = [
  ...["expired", "jwt malformed", "must be a string", "401 Unauthorized", "TokenExpiredError"],
  ...["ECONNRESET", "ETIMEDOUT", "ERR_HTTP2_CANCEL", "invalid_grant", "TOKEN_HAS_EXPIRED"],
  ...["connect ECONNREFUSED 127.0.0.1:443", "getaddrinfo ENOTFOUND auth.example.com"],
  "ENOENT: no such file or directory, open '/etc/shop/key.pem'",
];

const VARIABLE_STARTS = ["", "WP_", "SITE_", "CACHE_", "PUBLIC_", "PAGERDUTY_"];
const VARIABLE_ENDS = ["ROUTING_KEY", "KEY_SALT", "KEY_PASS", "PASSWORD", "API_KEY", "TOKEN"];

/** Gives `make` each combination of one item from every list, and joins the calls that it returns. */
const combine = (lists, make) =>
  lists
    .reduce((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]])
    .flatMap((row) => make(...row));

/** Each way to pass a value after a sentence that ends in its key. */
function waysToPass(sentence, key, value) {
  const start = `${sentence} ${key}:`;
  const text = `${start.replace("{}", "mail")} ${value}`;
  const earlier = start.includes("{}") ? ["mail"] : [];
  return [
    [text],
    ["Seen", { text }],
    ["Stopped", new Error(text)],
    [`${start} {}`, ...earlier, value],
    [start, ...earlier, value],
  ];
}

const CALLS_WITH_SECRETS = {
  "after a statement": combine(
    [STATEMENTS, KEYS, [...UNLIKE_REASONS, ...LIKE_REASONS]],
    waysToPass,
  ),
  "after a failure": combine([FAILURES, KEYS, UNLIKE_REASONS], waysToPass),
  "as the second after a failure in an earlier clause": combine(
    [
      ["Auth failed. Received", "Login failed, using", "Login failed. Using"],
      [...KEYS_WITH_REASONS, "signingKey"],
    ],
    (sentence, key) => [
      ...waysToPass(sentence, key, `abc123, expected: ${TOKEN}`),
      [`${sentence} ${key}: {}, session: {}`, "abc123", TOKEN],
      [`${sentence} ${key}: '{}' / '{}'`, "ann", "zq4dor3x"],
      [`${sentence} ${key}: abc123, then: retried; invalid token: zq4dor3x`],
      [`${sentence} ${key}: "ann" / "zq4dor3x"`],
    ],
  ),
  "beside its name in a query": combine(
    [
      ["key", "name"],
      ["DATABASE_PASSWORD", "STRIPE_SECRET_KEY", "password"],
    ],
    (key, name) => {
      const query = new URLSearchParams({ [key]: name, value: "zq" });
      return [
        ["Set {}", query],
        ["Set [query={}]", query],
        ["Set", { query }],
      ];
    },
  ),
  "in a variable": combine([VARIABLE_STARTS, VARIABLE_ENDS, LIKE_NAMES], (start, end, value) => [
    ["Seen", { [start + end]: value }],
    [`${start}${end}=${value}`],
    [`Seen [${start}${end}={}]`, value],
  ]),
  "in a list": combine(
    [["--password", "--token", "password", "credentials:"], LIKE_NAMES],
    (key, value) => [
      ["Seen", { list: [key, value] }],
      ["Login", key, value],
    ],
  ),
  "in a URL": combine(
    [
      ["/a?code={}", "/a?key={}", "/a?sig={}", "https://{}@n1", "nats://{}@n1", "redis://{}@n1"],
      [TOKEN, "purple_zq_monkey_house", "PURPLE_ZQ_MONKEY_HOUSE", "CorrectZquBatteryStaple"],
    ],
    (url, value) => [[url.replace("{}", value)], [url, value]],
  ),
};

describe.for([
  ["the fast path", (output) => output],
  ["the general path", behindWrapper],
])("on %s", ([, wrap]) => {
  const lines = [];
  const output = consoleFactory({ format: "json", destination: { write: (l) => lines.push(l) } });
  const log = Loggers.forName("a", setUpLogging({ output: wrap(output) }));
  function lineOf(call) {
    log.info(...call);
    // Without the frames, whose paths could hold the mark.
    return lines.pop().replace(/\\n +at [^"]*/g, "");
  }

  test.for(Object.entries(CALLS_WITH_SECRETS))("a secret %s stays hidden", ([, calls]) => {
    expect(calls.map(lineOf).filter((line) => MARK.test(line))).toEqual([]);
  });

  test.for(REASONS)("the reason %j stays", (reason) => {
    const calls = combine([FAILURES, KEYS_WITH_REASONS, [reason]], waysToPass);
    const hasLost = (line) => !line.includes(reason) || line.includes("[Redacted]");
    expect(calls.map(lineOf).filter(hasLost)).toEqual([]);
  });
});
