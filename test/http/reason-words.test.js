// A reason is the thrower's own words, and never what the client sent.
import Fastify from "fastify";
import { LOG_VALUE } from "ignite-logging";
import { logFastifyRequests } from "ignite-logging/http";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import Joi from "joi";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as yup from "yup";
import { z } from "zod";

const R = "[Redacted]";
const T = ["k3Vd8zqM", "1xT6bR9w", "C2nH5jL7"].join("");

/** The access record of a POST, whose route is made of these options. */
async function accessRecord(route, payload = {}, options = {}) {
  const logs = new MemoryLoggerFactory();
  setUpLogging({ output: logs, ...options });
  const app = Fastify({ ajv: { customOptions: { coerceTypes: false } } });
  logFastifyRequests(app);
  app.setErrorHandler((_error, _request, reply) => reply.code(400).send());
  await app
    .post("/", { handler: () => "", ...route })
    .inject({ method: "POST", url: "/", payload });
  return logs.waitFor({ logger: "http" });
}

async function reasonFor(thrown, options) {
  const record = await accessRecord({ handler: () => Promise.reject(thrown) }, {}, options);
  return record.fields.reason;
}

test.for([
  "No such order",
  '"email" is required',
  '"items[0].sku" is required',
  '"First name" is required',
  '"passwordConfirmation" is required',
  "body must have required property 'name'",
  "body/address must have required property 'addressLine1'",
  "body/password must NOT have fewer than 8 characters",
  "body/count must be <= 100",
  "shipping.address.street must be shorter",
  "You can't do that, and it isn’t yours",
  "Upstream said ECONNREFUSED, then TokenExpiredError.",
  "EMAIL_ALREADY_TAKEN",
  "INSUFFICIENT_FUNDS: balance too low",
  "InvalidCredentials",
  "auth/id-token-expired",
  "passwordConfirmation must be longer",
  "data/shippingAddressLine must be string",
  "ご注文が見つかりませんでした。もう一度お試しください",
])("%s stays", async (message) => {
  expect(await reasonFor(new Error(message))).toBe(message);
});

test.for([
  ['"password" with value "zq" fails to match', '"password" with value …'],
  ["No user 'zq'", "No user …"],
  ["No user “zq”", "No user …"],
  ["No user `zq`", "No user …"],
  ["Key (email)=(zq) exists", "Key …"],
  ["Expected a string, but received: 4711", "Expected a string, but received: …"],
  ['"zq horse battery" is too weak', "RangeError"],
  [`${T} must be a UUID`, `${R} must be a UUID`],
  ["No invitation purple_zq_monkey_house", `No invitation ${R}`],
  ["Refused <zq>", "Refused …"],
  ["Refused:\nzq", "Refused:…"],
  ["Session 8f3a9c2e71 was not found", `Session ${R} was not found`],
  [`Invalid authorization header: Token ${T}`, `Invalid authorization header: Token ${R}`],
  ["No account for zq.lee@example.com.", `No account for ${R}.`],
  ["Cannot GET /orders/8f3a9c2e71/items", `Cannot GET /orders/${R}/items`],
  [`"${T}" is no invitation`, `"${R}" is no invitation`],
  ["Wrong administratorPassword: zq", `Wrong ${R}: ${R}`],
  ['"zq@example.com" is taken', "RangeError"],
  [T, "RangeError"],
  ["", "RangeError"],
])("%j becomes %j", async ([message, reason]) => {
  expect(await reasonFor(new RangeError(message))).toBe(reason);
});

test("with no word left, a code comes before the class", async () => {
  const withCode = (code) => Object.assign(new Error("[zq]"), { code });
  expect(await reasonFor(withCode("E_ROW_NOT_FOUND"))).toBe("E_ROW_NOT_FOUND");
  expect(await reasonFor(withCode(T))).toBe("Error");
});

test("the rules hold with no redaction set up", async () => {
  expect(await reasonFor(new Error(`No ${T} 'zq'`), { secrets: false })).toBe(`No ${R} …`);
});

test.for([
  [() => ({ message: "Card was declined" }), "Card was declined"],
  [() => "Declined", "Declined"],
  [() => ({ code: "DECLINED" }), "DECLINED"],
  [() => ({}), "Error"],
])("an error's LOG_VALUE applies: %s", async ([form, reason]) => {
  const error = Object.assign(new Error("Card of zq"), { code: "zq", [LOG_VALUE]: form });
  expect(await reasonFor(error)).toBe(reason);
});

const PATTERN = /^\d{4}$/;
const validating = (validate) => ({ handler: async ({ body }) => validate(body) });

/** Each route takes the same body. The text is the reason for a body with no `email`. */
const VALIDATORS = {
  Joi: [
    validating((body) =>
      Joi.object({
        email: Joi.string().email().required(),
        password: Joi.string().pattern(PATTERN),
        role: Joi.valid("admin"),
        age: Joi.number().min(18),
        tags: Joi.array().items(Joi.string().pattern(PATTERN)),
      }).validateAsync(body),
    ),
    '"email" is required',
  ],
  zod: [
    validating(
      z.object({
        email: z.email(),
        password: z.string().regex(PATTERN).optional(),
        role: z.enum(["admin"]).optional(),
        age: z.number().min(18).optional(),
        tags: z.array(z.string().regex(PATTERN)).optional(),
      }).parse,
    ),
    "ZodError",
  ],
  yup: [
    validating((body) =>
      yup
        .object({
          email: yup.string().email().required(),
          password: yup.string().strict().matches(PATTERN),
          role: yup.string().oneOf(["admin"]),
          age: yup.number().min(18),
          tags: yup.array(yup.string().matches(PATTERN)),
        })
        .validate(body),
    ),
    "email is a required field",
  ],
  valibot: [
    validating(
      v.parser(
        v.object({
          email: v.pipe(v.string(), v.email()),
          password: v.optional(v.pipe(v.string(), v.regex(PATTERN))),
          role: v.optional(v.picklist(["admin"])),
          age: v.optional(v.pipe(v.number(), v.minValue(18))),
          tags: v.optional(v.array(v.pipe(v.string(), v.regex(PATTERN)))),
        }),
      ),
    ),
    "Invalid key: Expected …",
  ],
  Fastify: [
    {
      schema: {
        body: {
          type: "object",
          required: ["email"],
          properties: {
            email: { type: "string", format: "email" },
            password: { type: "string", pattern: PATTERN.source },
            role: { enum: ["admin"] },
            age: { type: "number", minimum: 18 },
            tags: { type: "array", items: { type: "string", pattern: PATTERN.source } },
          },
        },
      },
    },
    "body must have required property 'email'",
  ],
};

const VALUES = ["zq", "zq's zq", 'a" zq "b', "zq\nzq", T, -4711, { zq: "zq" }, ["zq"]];

describe.for(Object.entries(VALIDATORS))("%s", ([, [route, withoutEmail]]) => {
  test("names a missing field where it can", async () => {
    expect((await accessRecord(route, {})).fields.reason).toBe(withoutEmail);
  });

  test.for(["email", "password", "role", "age", "tags"])("shows no value of %s", async (key) => {
    for (const value of VALUES) {
      const { fields } = await accessRecord(route, { email: "ann@example.com", [key]: value });
      expect(fields.statusCode).toBe(400);
      expect(fields.reason).not.toMatch(/zq|4711/);
    }
  });
});
