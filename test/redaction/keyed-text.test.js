import fc from "fast-check";
import { withRedaction } from "ignite-logging";
import { LogContext, withContext } from "ignite-logging/context";
import { describe, expect, test } from "vitest";
import { inMemory, onEveryBackend } from "../support/backends.js";

const R = "[Redacted]";
const hide = (factory) => withRedaction(factory, ["password", "authorization", "cookie"]);
function redacted(...args) {
  const { log, records } = inMemory(hide);
  log.info(...args);
  return records[0];
}
const nest = (value) => JSON.stringify({ body: JSON.stringify(value) });

describe("inside text", () => {
  test.for([
    ["user=ann password=s3 realm=r", `user=ann password=${R} realm=r`],
    ["[user=ann, PASSWORD = s3,x, realm=r]", `[user=ann, PASSWORD = ${R}, realm=r]`],
    ["[password=s3]", `[password=${R}]`],
    ["Server=db;Password=s3;Database=a", `Server=db;Password=${R};Database=a`],
    ["run --password='s3 x' now", `run --password='${R}' now`],
    ["/login?password=s3&next=/a", `/login?password=${R}&next=/a`],
    ["user%5Bpassword%5D=s3&user[password]=s3", `user%5Bpassword%5D=${R}&user[password]=${R}`],
    ["db.password=s3 authorization=Bearer s3", `db.password=${R} authorization=${R}`],
    ["password: s3 x, user: ann", `password: ${R}, user: ann`],
    ["{ password: 's3', a: 1 }", `{ password: '${R}', a: 1 }`],
    ["Map { 'password' => 's3' }", `Map { 'password' => '${R}' }`],
    [
      "GET /\r\nAuthorization: Bearer s3\r\nCookie: a=s3; b=s3\r\nHost: h",
      `GET /\r\nAuthorization: ${R}\r\nCookie: ${R}\r\nHost: h`,
    ],
    ['{"password":"s3\\"s3\\\\","a":1}', `{"password":"${R}","a":1}`],
    [
      '{"password": 53, "cookie":{"a":["}s3"]},"a":1}',
      `{"password": "${R}", "cookie":"${R}","a":1}`,
    ],
    ['{"url":"/a?password=s3","a":1}', `{"url":"/a?password=${R}","a":1}`],
    ['{"password":"s3 and cut off', `{"password":"${R}`],
    [nest({ password: 's3"s3\\', a: 1 }), nest({ password: R, a: 1 })],
    [nest({ password: [1, "s3]"], a: 1 }), nest({ password: R, a: 1 })],
    [
      "at postgres://app:s3@x@db/a and redis://:s3@h",
      `at postgres://app:${R}@db/a and redis://:${R}@h`,
    ],
  ])("%j", ([text, shown]) => {
    const { message, fields, errorData } = redacted("{}", text, { text }, new Error(text));
    expect([message, fields.text, errorData.message]).toEqual([shown, shown, shown]);
    expect(errorData.stack).not.toContain("s3");
    for (const record of [redacted(text), redacted(() => text)]) {
      expect(record.message).toBe(shown);
      expect(JSON.stringify(record)).not.toContain("s3");
    }
  });

  test.for([
    "passwords=2 dbPassword=x old_password=x",
    "The password is too short",
    "at check (/app/password.js:12:3)",
    "http://host:8080?mail=a@b.test and https://host/a:b@c",
    "password=&next=1",
  ])("%j stays", (text) => {
    expect(redacted("{}", text).message).toBe(text);
  });

  test("any JSON text loses its secret and nothing else", () => {
    fc.assert(
      fc.property(fc.jsonValue({ maxDepth: 2 }), fc.nat(2), (password, depth) => {
        const wrap = (value) =>
          Array(depth)
            .fill()
            .reduce((body) => JSON.stringify({ body }), JSON.stringify({ password: value, a: 1 }));
        fc.pre(!["", "{}", "<>"].includes(password) && JSON.stringify(password) !== "{}");
        expect(redacted("v={}", wrap(password)).fields.v).toBe(wrap(R));
      }),
      { seed: 5, numRuns: 500 },
    );
  });
});

test.for([
  [["Login with password: {} for {}", "s3", "ann"], `Login with password: ${R} for ann`],
  [['Sent {"password":"{}"}', "s3 s3"], `Sent {"password":"${R}"}`],
  [["Authorization: Bearer {} [n={}]", "s3", 1], `Authorization: Bearer ${R} [n=1]`],
  [["At redis://{}:{}@{}", "app", "s3/s3", "h"], `At redis://app:${R}@h`],
  [["Header {}: {}", "Authorization", "s3"], `Header Authorization: ${R}`],
  [["Set [name={}, value={}]", "password", "s3"], `Set [name=password, value=${R}]`],
  [["Missing [field={}, form={}]", "password", "login"], "Missing [field=password, form=login]"],
  [["Used password=s3 [id={}]", 7], `Used password=${R} [id=7]`],
  [["Got {}", ["Host", "h", "Authorization", "s3"]], `Got [Host, h, Authorization, ${R}]`],
  [["Got {}", [["cookie", "s3"]]], `Got [[cookie, ${R}]]`],
  [["Got {}", { name: "Cookie", value: "s3" }], `Got {"name":"Cookie","value":"${R}"}`],
  [["Got {}", { toString: () => "User password=s3" }], `Got User password=${R}`],
])("%j", ([call, message]) => {
  const record = redacted(...call);
  expect(record.message).toBe(message);
  expect(JSON.stringify(record)).not.toContain("s3");
  expect(onEveryBackend((log) => log.info(...call), hide).join()).not.toContain("s3");
});

test("a value that goes on after an anchor is hidden to its end in the message", () => {
  expect(redacted("Used password=a{}s3 once", 7).message).toBe(`Used password=${R} once`);
});

describe("a call that can be read in two ways", () => {
  const LOGIN = "Login [user={}, password={}, realm={}]";
  test.for([
    [LOGIN, "boom", "ann", "s3", "r"],
    [LOGIN, "boom", "ann", "s3", "r", { try: 2 }],
    [LOGIN, "boom", "ann", "s3", undefined],
    [LOGIN, undefined, "ann", "s3", { id: 1 }],
    [LOGIN, null, "s3", "r", "boom"],
    [LOGIN, { message: "ann" }, "s3", "r", "boom"],
    ["Login [password={}]", "boom", "s3"],
    [new Map(), "Login [password={}]", "boom", "s3"],
    ["Login [password={}]", undefined, { toJSON: () => "s3" }],
    ["Login [password={}]", undefined, { plain: "s3" }],
    ["Login [password={}]", { message: "s3" }, "boom"],
    ["Login [cause={}, password={}]", new Error("first"), "s3", new Error("second")],
  ])("%j hides whatever the key could have taken", (call) => {
    expect(onEveryBackend((log) => log.info(...call), hide).join()).not.toContain("s3");
  });

  test.for([[], [{ try: 2 }], [new Error("boom")]])(
    "and one that cannot, with %j, no more",
    (last) => {
      const { fields } = redacted(LOGIN, "ann", "s3", "r", ...last);
      expect(fields).toEqual({ user: "ann", password: R, realm: "r", ...last[0] });
    },
  );
});

describe("patterns", () => {
  const CARD = "4111111111111111";
  const cards = (factory) => withRedaction(factory, [], { patterns: [/\b\d{16}\b/y, /x*/] });

  test("hide every match, in any text or number", () => {
    const error = new Error(`Card ${CARD}`);
    const act = (log) => log.with({ n: +CARD }).info(`${CARD} {}`, [CARD, CARD], error);
    for (const text of onEveryBackend(act, cards)) expect(text).not.toContain(CARD);
  });

  test("reach a context that stands inside, also through a second redaction", () => {
    const context = new LogContext();
    const { log, records } = inMemory((f) => cards(hide(withContext(f, context))));
    context.run({ card: CARD, url: "/?password=s3" }, () => log.info("Hi"));
    expect(records[0].fields).toEqual({ card: R, url: `/?password=${R}` });
  });

  test.for([{ patterns: /a/ }, { patterns: ["a"] }, { pattern: [] }])("%o throws", (options) => {
    expect(() => inMemory((f) => withRedaction(f, [], options))).toThrow(/expected .*pattern/);
  });
});

test("a backend that prints its records shows no original", async () => {
  const { inspect } = await import("node:util");
  let printed;
  const backend = { isEnabled: () => true, log: (record) => (printed = inspect(record, false, 9)) };
  inMemory(() => hide(() => backend)).log.info("user={}", { password: "s3" });
  expect(printed).toContain(R);
  expect(printed).not.toContain("s3");
});

describe("a secret that no anchor takes", () => {
  test.for([
    ["Login password=%s", "s3"],
    ["Login user=%s password: %o", "ann", ["s3"]],
    ["Login password:", "s3"],
    ["Sent [n={}] Authorization: Bearer ", 1, "s3"],
    ["Login", "password:", "s3"],
    [{ id: 1 }, "Login password=%s", "s3"],
    ["At postgres://app:81,s3@db.test/a"],
    ["At postgres://app:81#s3@db.test/a"],
    ["Bad address", attempt(() => new URL("postgres://app:x/s3@db.test:5432/a"))],
    [
      "Bad body",
      attempt(() => JSON.parse('{"user":"ann","password":"a-long-one-s3","a":x, "b":"and more"}')),
    ],
  ])("%j", (call) => {
    expect(onEveryBackend((log) => log.info(...call)).join()).toContain("s3");
    expect(onEveryBackend((log) => log.info(...call), hide).join()).not.toContain("s3");
  });

  test.for(["http://[::1]:80/a@b", "file://C:/app/node_modules/@a/b", "http://h:80/@me"])(
    "%s stays",
    (url) => {
      expect(redacted("Seen", url).fields.args).toEqual([url]);
    },
  );
});

function attempt(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}
