// Command-line programs colour their messages, and the codes land beside keys and secrets.
import { expect, test } from "vitest";
import { recordOf, underSetUp } from "../support/backends.js";

const R = "[Redacted]";
const T = "Zq7x".repeat(9);
const JWT = [btoa('{"alg":"HS256"}'), btoa('{"sub":"ann"}').replaceAll("=", ""), T].join(".");
const call = underSetUp();

const bold = (text) => `\x1b[1m${text}\x1b[22m`;
const STYLES = Object.entries({
  "chalk's bold": bold,
  "chalk's hex": (text) => `\x1b[38;2;255;136;0m${text}\x1b[39m`,
  "chalk's red in bold": (text) => `\x1b[31m${bold(text)}\x1b[39m`,
  "grep's match": (text) => `\x1b[01;31m\x1b[K${text}\x1b[m\x1b[K`,
  "tput's green": (text) => `\x1b[32m${text}\x1b(B\x1b[m`,
});

test.for(STYLES)("%s hides no secret from the search", ([, paint]) => {
  for (const [text, shown] of [
    [`Using ${paint(`ghp_${T}`)}`, `Using ${R}`],
    [`Using ${paint("ghp_")}${T}`, `Using ${R}`],
    [`Using ${paint(JWT)}`, `Using ${R}`],
    [`Sent Bearer ${paint(T)}`, `Sent Bearer ${R}`],
    [`${paint("password")}=Zq`, `password=${R}`],
    [`${paint("password:")} Zq`, `password: ${R}`],
    [`Run ${paint("--password")} Zq`, `Run --password ${R}`],
  ]) {
    expect(call(text).entry.msg).toBe(shown);
    expect(call("Got [text={}]", text).entry.text).toBe(shown);
    expect(call("Got", { text }).entry.text).toBe(shown);
    expect(call("Got", new Error(text)).everything).not.toContain("Zq");
  }
  for (const args of [
    [`${paint("password")}={}`, "Zq"],
    [`password: ${paint("{}")}`, "Zq"],
    [`${paint("Bearer")} {}`, T],
    [`${paint("password")}=Zq [id={}]`, 7],
    [paint("password:"), "Zq"],
    ["Login", paint("password:"), "Zq"],
    [`{}${paint(":")} {}`, paint("password"), "Zq"],
    ["Got", { [paint("password")]: "Zq" }],
    ["Got", { list: [paint("password"), "Zq"] }],
    ["Got", { name: paint("password"), value: "Zq" }],
  ])
    expect(call(...args).everything).not.toContain("Zq");
});

test.for(STYLES)("%s stays in a text that holds no secret", ([, paint]) => {
  for (const text of [`Built ${paint("app.js")}`, paint("Failed to refresh token: ECONNRESET")]) {
    expect(call(text).entry.msg).toBe(text);
    expect(call(`${text} [n={}]`, 1).entry.msg).toBe(`${text} [n=1]`);
  }
});

test.for(STYLES)("%s is no part of a field's name", ([, paint]) => {
  for (const template of [`${paint("port")}={}`, `${paint("port=")}{}`, `port=${paint("{}")}`])
    expect(recordOf(template, 80).fields).toEqual({ port: 80 });
});

test("a pattern finds a value in colours, and one may name the codes", () => {
  const hiding = underSetUp({ patterns: [/\b\d{16}\b/, new RegExp(`${"\x1b"}\\[8m\\w+`)] });
  expect(hiding(`Card ${bold("4111".repeat(4))}`).entry.msg).toBe(`Card ${R}`);
  expect(hiding("Typed \x1b[8mZq").entry.msg).toBe(`Typed ${R}`);
});

test("a template that loses its colours gains no anchor and loses none", () => {
  const { entry } = call(`pwd=Zq ${bold("{")}${bold("}")} C:\\${bold("{}")} token: {}`, "a", "Zq");
  expect(entry.msg).toBe(`pwd=${R} {} C:\\a token: ${R}`);
});

test("a pattern that ends at a colour code still matches, beside another secret", () => {
  const { everything } = underSetUp({ patterns: [/\b\d{16}\b/] })(
    "4111111111111111\x1b[0mx password=a",
  );
  expect(everything).not.toContain("4111");
});
