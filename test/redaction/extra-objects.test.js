// Objects that hold a secret under no secret key of their own.

import { Loggers } from "ignite-logging";
import { LogContext } from "ignite-logging/context";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { describe, expect, test } from "vitest";
import { recordOf, underSetUp } from "../support/backends.js";

const R = "[Redacted]";
const T = "Zq7x".repeat(8);
const call = underSetUp();

describe("a fields object where a key waits for its value", () => {
  test.for([
    ["Cookies:", { sid: T }],
    ["Got [n={}] credentials: ", 1, { user: "ann", code: { plain: "Zq" } }],
    ["Seen %s with cookies: %o", "ann", { sid: T }],
    ["Request", "cookies:", { sid: T }],
    ["Invalid token:", { given: T }],
  ])("is hidden: %j", (args) => {
    expect(call(...args).everything).not.toContain("Zq");
  });

  test.for([
    ["Login password:", "Zq", { status: 401 }],
    ["Failed to reset password:", new Error("boom"), { status: 401 }],
    ["Failed to refresh token:", { status: 401 }],
  ])("stays if it is not that value: %j", (args) => {
    expect(call(...args).entry.status).toBe(401);
  });

  test("after a failure, loses only its long words", () => {
    const fields = { user: "user_42", plan: "PREMIUM", quota: { left: 0 } };
    const { entry } = call("Failed to refresh token:", { ...fields, given: T });
    expect(entry).toMatchObject({ ...fields, given: R });
  });

  test("leaves the fields of with", () => {
    const logs = new MemoryLoggerFactory();
    const log = Loggers.forName("a", setUpLogging({ output: logs })).with({ node: "n1" });
    log.info("Cookies:", { sid: T, time: T });
    log.info("Got {} cookies:", 2);
    expect(logs.records.map(({ fields }) => fields)).toEqual([
      { node: "n1", sid: R, time_: R },
      { node: "n1" },
    ]);
  });

  test("leaves the context's fields", () => {
    const { entry } = LogContext.shared.run({ requestId: "r1" }, () => call("Cookies:", { a: T }));
    expect(entry).toMatchObject({ requestId: "r1", a: R });
  });
});

describe("URLSearchParams", () => {
  const shown = (query) => call("Sent", { body: new URLSearchParams(query) }).entry.body;

  test("hides what a query's text does", () => {
    const query = `code=4/${T}&key=${T}&sig=${T}&code_verifier=Zq&state=${"a".repeat(20)}`;
    const state = "a".repeat(20);
    expect(shown(query)).toEqual({ code: R, key: R, sig: R, code_verifier: R, state });
    const error = Object.assign(new Error("invalid_grant"), {
      config: { data: new URLSearchParams(query) },
    });
    expect(call("Sent {}", new URLSearchParams(query), error).everything).not.toContain("Zq");
  });

  test("leaves a short code and a file's key", () => {
    const query = { code: "404", key: "uploads/2026/invoice-42.pdf", zipcode: "1".repeat(20) };
    expect(shown(query)).toEqual(query);
  });

  test("lists the values of a repeated key, unless they are secret", () => {
    expect(shown("a=1&b=2&a=3")).toEqual({ a: ["1", "3"], b: "2" });
    expect(shown(`token=Zq&token=Zq&code=1&code=${T}`)).toEqual({ token: R, code: ["1", R] });
    expect(shown("name=password&value=Zq&name=b&value=2").value).toBe(R);
  });
});

test("a repeated header is hidden with no redaction set up", () => {
  const headers = new Headers([
    ["set-cookie", "a=Zq"],
    ["set-cookie", "b=Zq"],
  ]);
  expect(recordOf("Got", { headers }).fields.headers).toEqual({ "set-cookie": R });
});
