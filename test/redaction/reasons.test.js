// The only place where the default shows what follows a secret key, so it is tested both ways.
import dns from "node:dns";
import { constants } from "node:os";
import { getSystemErrorMap } from "node:util";
import { COMMON_SECRETS, withRedaction } from "ignite-logging";
import { LogContext, withContext } from "ignite-logging/context";
import { describe, expect, test } from "vitest";
import { inMemory, recordOf, underSetUp } from "../support/backends.js";

const R = "[Redacted]";
const T = "Zq7x".repeat(8);
const call = underSetUp();
const messageOf = (...args) => call(...args).entry.msg;

describe("after a sentence", () => {
  test.for([
    ["Failed to refresh token: ", "ECONNRESET"],
    ["Failed to refresh access_token: ", "connect ECONNREFUSED 127.0.0.1:443"],
    ["Invalid token: ", "expired"],
    ["Invalid token: ", '"not a string"'],
    ["Unexpected token: ", "}"],
    ["Unexpected token: ", "{"],
    ["Could not verify JWT: ", "TokenExpiredError: jwt expired"],
    ["Could not load credentials: ", "ERR_HTTP2_STREAM_ERROR"],
    ["Could not get token: ", "unauthorized_client."],
    ["Could not get token: ", "401 Unauthorized"],
    ["Invalid API key: ", "must be a string"],
    ["Could not read privateKey: ", "no such file"],
    ["Could not read privateKey: ", "ENOENT: open '/var/run/secrets/kubernetes.io/key.pem'"],
    ["Could not read privateKey: ", "C:\\Users\\ann\\AppData\\key.pem or keys/private.pem"],
    ["Unable to get token: ", "request to https://auth.example.com/oauth2/token failed"],
    ["Error refreshing token: ", "connect ECONNREFUSED ::1:443, db.internal:5432, localhost:80"],
    ["Invalid OAuth2 token: ", "expired"],
    ["Retried twice, failed to load config.json token: ", "timed out"],
    ["Could not get token: ", "invalid_grant"],
    ["Could not get token: ", "TOKEN_HAS_EXPIRED"],
    ["Could not get token: ", "16 UNAUTHENTICATED"],
    ["Could not get token: ", "SELF_SIGNED_CERT_IN_CHAIN or UND_ERR_SOCKET"],
  ])("%s%s stays", ([start, reason]) => {
    const { msg, err } = call(`${start}{}`, reason, new Error(start + reason)).entry;
    expect([messageOf(start + reason), msg, err.message]).toEqual(Array(3).fill(start + reason));
    expect(call(start.trimEnd(), reason).entry.args).toEqual([reason]);
  });

  test.for([
    ["Using token: ", "Zq7xZq", R],
    ["Using token: ", "ZqxZqxZqxZqxZqxZqx, valid for an hour", R],
    ["Using token: ", "my-Zq-dev-only-value", R],
    ["Using token: ", "Bearer Zq7xZq", R],
    ["Invalid token: ", '"a Zq7xZq"', `"${R}"`],
    ["Using credentials: ", "admin:Zq", R],
    ["Using credentials: ", '{"user":"ann","code":"Zq"}', R],
    ["API key: ", "Zq7xZq", R],
    ["Run with --token ", "Zq7xZq", R],
    ["Admin credentials: ", "ann@example.com / Zq", R],
    ["Using apiKey: ", "my_own_secret_key", R],
    ["Using signingKey: ", "blue Zq", R],
    ["Sent invite token: ", "KXQWPZ", R],
    ["Got token: ", `Bot ${T}`, R],
    ["Failed once\nUsing token: ", "Zq", R],
    ["[ERROR] GET /error errors=0 using token: ", "Zq", R],
    ["Invalid token: ", `expected ${T}, got ${T}`, `expected ${R}, got ${R}`],
    ["Invalid token: ", `expected: ${T}, got: (${T}).`, `expected: ${R}, got: (${R}).`],
    [
      "Invalid token: ",
      `"old" ${T} [userId=1234567, got=${T}]`,
      `"old" ${R} [userId=1234567, got=${R}]`,
    ],
    ["Request failed with token: ", `Bot ${T}`, `Bot ${R}`],
    ["Invalid credentials: ", "ann / Zq4dor3x", `ann / ${R}`],
    ["Invalid credentials: ", "admin:1234", R],
    ["Invalid credentials: ", "ann.lee:1234", R],
    ["Invalid S3 credentials: ", "ann / Zq.", `ann / ${R}.`],
    ["Invalid credentials: ", "ann/ Zq", `ann/ ${R}`],
    ["Invalid credentials: ", "ann/Zq.word", R],
    ["Invalid apiKey: ", "my_own_secret_key", R],
    ["Invalid invite token: ", "FIRIDISU", R],
    ["Invalid invite token: ", "EXQWPZ", R],
    ["Invalid invite token: ", "KXQ-WPZ", R],
    ["Config not found, created admin credentials: ", "admin / Zq", R],
    ["Done, 0 errors. Invite token: ", "Zq", R],
    ["Mail has failed; your token: ", "Zq", R],
    ["(Mail has failed!) Your token: ", "Zq", R],
    ["Failed once\\nUsing token: ", "Zq", R],
    ["Invalid token: ", "/ZqGs1", R],
    ["Invalid token: ", "my-Zq-dev-only-value", R],
    ["Invalid token: ", `see /reset/${T}`, `see ${R}`],
    ["Invalid token: ", "no S3_UPLOAD_SALT: Zq", `no ${R}: ${R}`],
  ])("%s%s is hidden", ([start, value, shown]) => {
    for (const args of [[start + value], [`${start}{}`, value], [new Error(start + value)]]) {
      const { entry, everything } = call(...args);
      expect(entry.msg).toBe(start + shown);
      expect(everything).not.toContain("Zq");
    }
  });

  test.for([
    [["Invalid token: expected {}, got {}", T, T], `Invalid token: expected ${R}, got ${R}`],
    [
      ["Invalid token: {} [got={}, id={}]", "old", T, 1234567],
      `Invalid token: old [got=${R}, id=1234567]`,
    ],
    [[`Invalid token: {}, not ${T}`, "old"], `Invalid token: old, not ${R}`],
    [["Invalid credentials: {} / {}", "ann", "Zq4dor3x"], `Invalid credentials: ann / ${R}`],
    [["Invalid credentials: {} / {}", "ann", "Zq"], `Invalid credentials: ann / ${R}`],
    [["Admin credentials: {} / {}", "ann", "Zq"], `Admin credentials: ${R} / ${R}`],
    [["Got token: {} {} for {}", "Bot", T, "ann"], `Got token: ${R} ${R} for ann`],
    [["Failed to get {} token: {}", "GitHub", "timeout"], "Failed to get GitHub token: timeout"],
    [["Failed to get <> token: timeout", "GitHub"], "Failed to get GitHub token: timeout"],
    [["Got {} token: {}", "GitHub", "Zq"], `Got GitHub token: ${R}`],
  ])("each anchor is judged where it stands: %j", ([args, shown]) => {
    const { entry, everything } = call(...args);
    expect(entry.msg).toBe(shown);
    expect(everything).not.toContain("Zq");
  });

  test("each of Node's system errors is a reason", () => {
    for (const [code] of getSystemErrorMap().values())
      expect(messageOf(`Could not get token: ${code}`)).toBe(`Could not get token: ${code}`);
  });

  test("the class that starts a stack is no word of failure", () => {
    const cause = Object.assign(new Error("Using token: Zq"), { stack: "Denied: Using token: Zq" });
    expect(call("Got {}", new Error("Using token: Zq", { cause })).everything).not.toContain("Zq");
  });

  test("an error at the anchor stays, while an object or a long number does not", () => {
    expect(messageOf("Lost token: {}", new Error("boom"))).toBe("Lost token: Error: boom");
    for (const value of [{ a: "b" }, 123456])
      expect(messageOf("Got token: {}", value)).toBe(`Got token: ${R}`);
  });
});

test.for([
  ["Invalid password: Zq", `Invalid password: ${R}`],
  ["Using secret: Zq", `Using secret: ${R}`],
  ["Sent cookie: Zq", `Sent cookie: ${R}`],
  ["token: Zq", `token: ${R}`],
  ["GET /\nx-api-key: Zq", `GET /\nx-api-key: ${R}`],
  ["{ a: 1, token: 'Zq' }", `{ a: 1, token: '${R}' }`],
  ["Using token=Zq", `Using token=${R}`],
  ['Got "token": "Zq"', `Got "token": "${R}"`],
  ["Run --password Zq --user ann", `Run --password ${R} --user ann`],
  ["update `users` set `password` = 'Zq'", `update \`users\` set \`password\` = '${R}'`],
])("%j is hidden whatever the value", ([text, shown]) => {
  expect([messageOf(text), messageOf(text.replace("Zq", "{}"), "Zq")]).toEqual([shown, shown]);
});

test("a flag's value is hidden in a list of arguments, and a sentence about a flag stays", () => {
  expect(call("Ran", { argv: ["login", "--token", "Zq"] }).entry.argv).toEqual([
    "login",
    "--token",
    R,
  ]);
  for (const text of ["--password is required", "Pass --token <token>, or use --token instead"])
    expect(messageOf(text)).toBe(text);
});

test("the bracket after a hidden value is never taken", () => {
  for (const [key, shown] of [
    ["token", "expired"],
    ["password", R],
  ]) {
    const expected = `Invalid ${key}: ${shown} [userId=7]`;
    expect(messageOf(`Invalid ${key}: expired [userId={}]`, 7)).toBe(expected);
    expect(messageOf(`Invalid ${key}: expired [userId=7]`)).toBe(expected);
  }
});

describe("nothing to hide", () => {
  test("stays in fields, anchors and text", () => {
    const fields = { hasPassword: true, token: null, apiKey: "", user: { secret: false } };
    expect(call("Got", fields).entry).toMatchObject(fields);
    expect(call("Got [token={}, jwt={}, pwd={}]", null, undefined, "").entry).toMatchObject({
      ...{ token: null, jwt: null, pwd: "" },
      msg: "Got [token=null, jwt=undefined, pwd=]",
    });
    const text = '/a?token=undefined&b {"hasPassword":true,"jwt":""}';
    expect(messageOf(text)).toBe(text);
  });

  test("is no more than that", () => {
    const { entry } = call("password: true story", { token: 0, secret: "null", jwt: [] });
    expect(entry).toMatchObject({ msg: `password: ${R}`, token: R, secret: R, jwt: R });
  });
});

test.for([["token"], ["*token"]])("a key that the user names loses nothing: %s", (secrets) => {
  const { entry } = underSetUp({ secrets })("Invalid token: {}", "expired", { token: null });
  expect(entry).toMatchObject({ msg: `Invalid token: ${R}`, token: R });
  const { log, records } = inMemory((logs) => withRedaction(logs, secrets));
  log.info("Invalid token: expired");
  expect(records[0].message).toBe(`Invalid token: ${R}`);
});

describe("an exempt key", () => {
  const exempting = underSetUp({ secrets: ["!baseToken", "!*ListToken"], patterns: [/x{9}/] });

  test("is no secret in a field, at an anchor or in text", () => {
    const { entry } = exempting("Swap [baseToken={}] {}", "ETH", '{"myListToken":"a"}', {
      pair: { baseToken: "ETH", quoteToken: "USD" },
    });
    expect(entry).toMatchObject({
      baseToken: "ETH",
      pair: { baseToken: "ETH", quoteToken: R },
      msg: 'Swap [baseToken=ETH] {"myListToken":"a"}',
    });
  });

  test("still has its value searched", () => {
    const baseToken = { password: "a", a: "x".repeat(9), b: `ghp_${"a".repeat(36)}` };
    expect(exempting("Got", { baseToken, "baseToken.password": "a" }).entry).toMatchObject({
      baseToken: { password: R, a: R, b: R },
      "baseToken.password": R,
    });
  });

  test("of one redaction is not exempt from another", () => {
    const context = new LogContext();
    const { log, records } = inMemory((logs) =>
      withRedaction(withRedaction(withContext(logs, context), ["pin"]), [
        ...COMMON_SECRETS,
        "!pin",
      ]),
    );
    context.run({ pin: 1 }, () => log.info("Hi"));
    expect(records[0].fields).toEqual({ pin: R });
  });

  test("is hidden all the same if it is also named exactly", () => {
    const naming = underSetUp({ secrets: ["!*token", "accessToken"] });
    const { entry } = naming("Got accessToken=Zq", { accessToken: "Zq", baseToken: "ETH" });
    expect(entry).toMatchObject({ msg: `Got accessToken=${R}`, accessToken: R, baseToken: "ETH" });
  });

  test.for(["!", "!*", "!a*b"])("%s throws", (key) => {
    expect(() => underSetUp({ secrets: [key] })).toThrow(/expected a key/);
  });
});

test("a page's cursor is exempt, unless it is named, a variable or in an HTTP summary", () => {
  const fields = { nextPageToken: "c2", page_token: "c2", NextToken: "c2" };
  const text = "/a?pageToken=c2";
  expect(call(text, { ...fields, PAGE_TOKEN: "a" }).entry).toMatchObject({
    ...fields,
    PAGE_TOKEN: R,
    msg: text,
  });
  expect(underSetUp({ secrets: ["nextPageToken"] })("Got", fields).entry.nextPageToken).toBe(R);
  expect(recordOf("{}", new Headers({ "page-token": "c2" })).message).toBe(`{"page-token":"${R}"}`);
});

test("every code in Node's lists of errno and DNS errors stays in a reason", () => {
  const codes = [
    ...Object.keys(constants.errno).filter((code) => code.startsWith("E")),
    ...Object.values(dns).filter((value) => typeof value === "string"),
  ];
  const write = underSetUp();
  expect(codes.length).toBeGreaterThan(80);
  expect(codes.filter((code) => !write(`Invalid token: ${code}`).entry.msg.endsWith(code))).toEqual(
    [],
  );
});
