import { generateKeyPairSync, randomUUID } from "node:crypto";
import axios from "axios";
import { withRedaction } from "ignite-logging";
import { expect, test } from "vitest";
import { inMemory, underSetUp } from "../support/backends.js";
import { serve } from "../support/servers.js";

const R = "[Redacted]";
// Put together here, so that no scanner takes this file for a leak.
const S = "Zq7x".repeat(9);
const base64 = (value) => Buffer.from(JSON.stringify(value)).toString("base64url");
const JWT = [base64({ alg: "HS256" }), base64({ sub: "ann" }), S].join(".");
const PEM = generateKeyPairSync("ed25519").privateKey.export({ type: "pkcs8", format: "pem" });
const PREFIXES = `sk_live_ sk_test_ rk_live_ whsec_ ghp_ gho_ ghs_ github_pat_ glpat- xoxb- xoxp-
  sk-proj- sk-ant- sk- npm_ hf_ AIza ya29. GOCSPX- glrt- gldt- glptt- EAAG SG.${S}.`.split(/\s+/);

const call = underSetUp();

test.for([
  ...PREFIXES.map((prefix) => [`Using ${prefix}${S}.`, `Using ${R}.`]),
  [`As ${"AKIA"}${"ZQ7X".repeat(4)}`, `As ${R}`],
  [`Got ${JWT}.`, `Got ${R}.`],
  [`GET /a?next=%2Fb%3Ft%3D${JWT}`, `GET /a?next=%2Fb%3Ft%3D${R}`],
  [`Sent Bearer ${S}, got 401`, `Sent Bearer ${R}, got 401`],
  [`Sent Basic ${btoa("ann:pw")}, got 401`, `Sent Basic ${R}, got 401`],
  ["Sent BEARER Zq7xZq7x", `Sent BEARER ${R}`],
  [`Sent Bearer 00Dab!${S}, got 401`, `Sent Bearer ${R}, got 401`],
  [`Sent Bearer ${"A".repeat(21)}%2F${S}%3D${S}=${S}!`, `Sent Bearer ${R}!`],
  [`Sent BASIC ${btoa("ann:pw")}`, `Sent BASIC ${R}`],
  [`Sent basic ${btoa("admin:admin")}`, `Sent basic ${R}`],
  ["curl -u ann:Zq7x https://a.test", `curl -u ann:${R} https://a.test`],
  ["curl -s --user 'ann@a.test:Zq7x' a.test", `curl -s --user 'ann@a.test:${R}' a.test`],
  ["curl -su :Zq7x", `curl -su :${R}`],
  ["DB_PASSWORD=ab&Zq7x", `DB_PASSWORD=${R}`],
  ["password: &Zq7x", `password: ${R}`],
  ["/a?token=ab&Zq7x&page=2&amp;b[]=1", `/a?token=${R}&page=2&amp;b[]=1`],
  [`/a?key=Zq7x/${S}&code=ZQ7X_${S}`, `/a?key=${R}&code=${R}`],
  [`Authorization: Bearer ${S}`, `Authorization: ${R}`],
  [`Cookie: a=${JWT}; b=Zq7x`, `Cookie: ${R}`],
  [`Clone https://ghp_${S}@host/a`, `Clone https://${R}@host/a`],
  [`Clone https://${S}@host/a`, `Clone https://${R}@host/a`],
  [`Clone https://${S}:x-oauth-basic@host/a`, `Clone https://${R}:${R}@host/a`],
  [`Clone https://${S}:@host/a`, `Clone https://${R}:@host/a`],
  ["Joined spark://CoarseGrainedScheduler@node1", `Joined spark://${R}@node1`],
  ["/a?code=three_plain_words&code=PAYMENT_METHOD_DECLINED", `/a?code=${R}&code=${R}`],
  [`https://hooks.slack.com/services/T01/B01/${S}`, `https://hooks.slack.com/services/${R}`],
  [`/api/webhooks/${"1".repeat(18)}/${S}?a`, `/api/webhooks/${"1".repeat(18)}/${R}?a`],
  [`/bot123456:${S}/getMe`, `/bot123456:${R}/getMe`],
  [`/cb?code=${S}&state=a&sig=${S}%3D`, `/cb?code=${R}&state=a&sig=${R}`],
  [`/a?key=${S}&X-Goog-Signature=${S}`, `/a?key=${R}&X-Goog-Signature=${R}`],
])("%s is hidden in a message, a field and an error", ([text, shown]) => {
  expect(call(text).entry.msg).toBe(shown);
  expect(call("Got [text={}]", text).entry.text).toBe(shown);
  expect(call("Got", { list: [text] }).entry.list).toEqual([shown]);
  const { entry, everything } = call("Got {}", text, new Error(text));
  expect(entry).toMatchObject({ msg: `Got ${shown}`, err: { message: shown } });
  expect(everything).not.toMatch(/Zq7x/i);
});

test.for([
  [`Loaded ${PEM}from disk`, `Loaded ${R}\nfrom disk`],
  [`private_key: ${PEM}`, `private_key: ${R}\n`],
  [JSON.stringify({ pem: PEM, n: 1 }), `{"pem":"${R}\\n","n":1}`],
  [`Cut ${PEM.slice(0, 60)}`, `Cut ${R}`],
])("a private key is hidden with all its lines: %#", ([text, shown]) => {
  expect(call("{}", text).entry.msg).toBe(shown);
});

test.for([
  [["Sent Bearer {}", S], `Sent Bearer ${R}`],
  [["GET /cb?code={}", S], `GET /cb?code=${R}`],
  [["GET /cb?code={}", 404], "GET /cb?code=404"],
  [["curl -u {}:{} a.test", "ann", S], `curl -u ann:${R} a.test`],
  [["Clone https://{}@host/a", S], `Clone https://${R}@host/a`],
  [["Clone https://{}:{}@host/a", S, "x-oauth-basic"], `Clone https://${R}:${R}@host/a`],
  [["Clone ssh://{}@host/a", "git"], "Clone ssh://git@host/a"],
  [["Using sk_live_{}", S], `Using sk_live_${R}`],
])("a shape that starts in the template: %j", ([args, shown]) => {
  const { entry, everything } = call(...args);
  expect(entry.msg).toBe(shown);
  expect(everything).not.toContain(S);
});

test.for([
  `Order ${randomUUID()}`,
  "Commit 4b825dc642cb6eb9a060e54bf8d69288fbee4904",
  "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01",
  "GET /a?code=404&key=name&zipcode=12345678901234567",
  "GET /a?key=uploads/2026/invoice-42.pdf",
  "BEARER AUTHENTICATION IS OFF, AS IS BASIC ONBOARDING",
  "Basic authentication is off, as is Basic Onboarding",
  "sort -u names.txt; docker run -u 1000:1000; date -u +%H:%M; hey -u https://a.test",
  `Hash EAA${"0F".repeat(20)}`,
  "Failed [code=ERR_STREAM_PREMATURE_CLOSE]",
  'Bearer token is missing, or Bearer authentication failed: Bearer error_description="x"',
  'A key must start with "-----BEGIN PRIVATE KEY-----" and be whole',
  `npm_config_user_agent, task-${S} and disk_test_0123456789`,
  `The cursor ${base64({ after: "order-123456" })}`,
])("%s stays", (text) => {
  expect(call(text).entry.msg).toBe(text);
});

test("a failed axios call has its key neither in params nor in the URL", async (context) => {
  const { url } = await serve(context, (_request, response) => response.writeHead(403).end());
  const error = await axios.get(url, { params: { key: S }, proxy: false }).catch((e) => e);
  const { everything } = call("Failed", error);
  expect(everything).toContain(`/?key=${R}`);
  expect(everything).not.toContain(S);
});

test("shapes are off with secrets: false, and on in withRedaction only if asked for", () => {
  expect(underSetUp({ secrets: false, patterns: [/x{9}/] })(JWT).entry.msg).toBe(JWT);
  const messageWith = (options) => {
    const { log, records } = inMemory((logs) => withRedaction(logs, [], options));
    log.info(JWT);
    return records[0].message;
  };
  expect([messageWith({}), messageWith({ shapes: true })]).toEqual([JWT, R]);
  expect(() => messageWith({ shapes: "yes" })).toThrow(/shapes as a boolean/);
});

test("a page's token is hidden by its prefix, although its key is a cursor's", () => {
  expect(call("Got", { facebook: { pageToken: `EAAG${S}` } }).entry.facebook.pageToken).toBe(R);
});
