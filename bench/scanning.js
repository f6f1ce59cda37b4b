import { COMMON_SECRETS, consoleFactory, Loggers, withRedaction } from "ignite-logging";
import { asNestLogger } from "ignite-logging/bridges";
import * as layouts from "ignite-logging/layouts";
import { pinoFactory } from "ignite-logging/pino";
import pino from "pino";
import { median } from "./statistics.js";

/** A start, and what is repeated after it. Each keeps one of the scanner's searches going. */
const TEXTS = [
  ["", "passwor"],
  ["", "password "],
  ["", "password.a"],
  ["", "token=& "],
  ["", "token=a "],
  ["", "@://a:"],
  ["", "://a:b/"],
  ["", "api_-_-:"],
  ["token=a api", "_"],
  ["", "a.b.c="],
  ["@://a:", "b"],
  ["token=", ",a"],
  ["token: ", ", a"],
  ['"token":"', "\\\\"],
  ['"token":', '["'],
  ["", "a token:"],
  ["", "a token: '"],
  ["", "a token: a "],
  ["", "a token:a."],
  ["", "bad token: a "],
  ["", "bad token: a\n"],
  ["bad token: ", "a."],
  ["bad token: /", "a/"],
  ["token=", "&a"],
  ["", "token=null&"],
  ["", "token: null"],
  ["", "--a "],
  ["", "--token a"],
  ["", "A_KEY"],
  ["a", " "],
  ["", "eyJ"],
  ["", "eyJ-"],
  ["", "eyJaaaaaaaa. "],
  ["", "SG."],
  ["", "sk-"],
  ["", "Bearer "],
  ["Bearer 1", "."],
  ["", "://a"],
  ["", "Basic Yw"],
  ["", " -u a"],
  [" -u a:", "'"],
  ["", "ya29."],
  ["", "EAA-"],
  ["?key=a/", "a."],
  ["?code=", "A_"],
  ["", "?key=a"],
  ["", "-----BEGIN PRIVATE KEY-----"],
  ["", "Bearer%20"],
  ["Bearer 1", "!"],
  ["://", "a:"],
  ["", "://aaaaaaaaaaaaaaaaaaaa:"],
  ["bad token: ", "a / "],
  ["", "bad. a token: a\n"],
  ["", "\x1b[1mtoken\x1b[22m "],
  ["\x1b[", "1;"],
];

const quote = (text) => `\`${text.replaceAll("\x1b", "\\x1b")}\``;

/** Milliseconds for a call with such a text as its message, at two lengths. */
export function measureScanning() {
  const nowhere = () => ({ isEnabled: () => true, log() {} });
  const log = Loggers.forName("a", withRedaction(nowhere, COMMON_SECRETS, { shapes: true }));
  return TEXTS.map(([start, unit]) => {
    const times = [1 << 16, 1 << 18].map((length) => {
      const text = start.padEnd(length, unit);
      return milliseconds(() => log.info(text));
    });
    return [`${start && `${quote(start)}, then `}${quote(unit)}`, ...times];
  });
}

/** Milliseconds for a call whose text has many `{}` and whose only other argument is an error. */
export function measureUnfilledAnchors() {
  const output = consoleFactory({ format: "json", destination: { write() {} } });
  const logs = [output, withRedaction(output, COMMON_SECRETS, { shapes: true })].map((factory) =>
    Loggers.forName("a", factory),
  );
  const error = new Error("Refused");
  return ["{},", "bad token: {} "].map((unit) => [
    quote(unit),
    ...[100_000, 1_000_000].flatMap((length) => {
      const text = "".padEnd(length, unit);
      return logs.map((log) => milliseconds(() => log.error(text, error)));
    }),
  ]);
}

const keyed = (count, keyOf) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [keyOf(n), { n }]));
const surrogate = (n) => String.fromCharCode(0xd800 + n);

/** Each gives the arguments of a call of size `n`. */
const LARGE_CALLS = {
  "Keys that are lone surrogates": (n) => [
    "Got",
    keyed(n, (i) => surrogate(i >> 6) + surrogate(i & 63)),
  ],
  "Keys like `./file1.js`": (n) => ["Got", keyed(n, (i) => `./file${i}.js`)],
  "One key `a.a.a…`": (n) => ["Got", { ["a.".repeat(4 * n)]: 1 }],
  "Two objects with the same keys": (n) => ["Got", ...Array(2).fill(keyed(n / 2, (i) => `k${i}`))],
  "Placeholders with the same key": (n) => ["a={} ".repeat(n), ...Array(n).fill([1])],
  "Line breaks": (n) => ["Got", "\n".repeat(12 * n)],
  "A stack of spaces": (n) => [Object.assign(new Error(), { stack: "\n ".repeat(12 * n) })],
};

/** Milliseconds for each call at two sizes, on whichever output takes longest. */
export function measureLargeCalls() {
  const destination = { write() {} };
  const factories = [
    ...Object.values(layouts).map((make) => consoleFactory({ format: make(), destination })),
    pinoFactory(pino({ redact: ["*.ssn"] }, destination)),
  ].map((factory) => withRedaction(factory, COMMON_SECRETS));
  const methods = [
    ...factories.map((factory) => Loggers.forName("a", factory).info),
    asNestLogger(factories[0]).log,
  ];
  return Object.entries(LARGE_CALLS).map(([title, argsOf]) => [
    title,
    ...[1000, 4000]
      .map(argsOf)
      .map((args) => Math.max(...methods.map((method) => milliseconds(() => method(...args))))),
  ]);
}

function milliseconds(action) {
  const times = Array.from({ length: 5 }, () => {
    const start = performance.now();
    action();
    return performance.now() - start;
  });
  return median(times).toFixed(1);
}
