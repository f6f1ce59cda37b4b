// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these texts are source code
import { createRequire } from "node:module";
import { Loggers } from "ignite-logging";
import { describe, expect, test } from "vitest";
import { LINTERS, lint } from "../support/lint.js";
import { needsBuild } from "../support/unit-mode.js";

const inCatch = (code) => `try {} catch (e) { ${code} }`;

/** The code, the first problem's id, and the fix or `{ suggests }`. Without an id it is right. */
const JAVASCRIPT = [
  ['log.info("Created [name={}]", name)'],
  ["log.info(`Created ${name}`)"],
  ["log.info`Created ${name} {}`"],
  ["log.info({ id }, `Created ${name}`)"],
  ["log.info(() => `Created ${name}`, { id })"],
  ['const T = "a={}" + " b={}"; log.info(T, 1, 2)'],
  ["function wrap(message, ...rest) { log.info(message, ...rest); }"],
  ['log.error(error, "Failed")'],
  ['log.log(level, "Hi"); log.log("verbose", "Hi"); log.log({ level: "info", message })'],
  ['log.info("100%sure [n={}]", n); log.info("100%s")'],
  ["log.info('Got {\"a\":{}}', { id }); log.info('a <> b')"],
  [
    inCatch(
      'log.error("Failed: {}", e); log.error("[cause={}]", e, { id }); log.error("[id={}]", id, { a }, e)',
    ),
  ],
  ["other.info(`a ${b}`, c)"],

  [
    "log.error(`Failed: ${sql}`, { jobId: 7 })",
    "runTimeText",
    "log.error({ jobId: 7 }, `Failed: ${sql}`)",
  ],
  ['log.warn("Bad " + a, meta)', "runTimeText", 'log.warn(() => "Bad " + a, meta)'],
  ["log.log('warn', `a ${b}`, { b })", "runTimeText", "log.log('warn', { b }, `a ${b}`)"],
  [
    "const text = `a ${b}`; log.info(text, c)",
    "runTimeText",
    "const text = `a ${b}`; log.info(() => text, c)",
  ],
  [
    inCatch("log.error(`In ${a.b.c}`, e)"),
    "runTimeText",
    inCatch("log.error(() => `In ${a.b.c}`, e)"),
  ],
  [
    inCatch("log.error(`In ${await a}`, e)"),
    "runTimeText",
    inCatch("log.error({ err: e }, `In ${await a}`)"),
  ],
  ["log.info(`n ${n++}`, c)", "runTimeText", { suggests: "log.info(() => `n ${n++}`, c)" }],
  [
    "log.info(`${q.pop()}`, { left: q.length })",
    "runTimeText",
    { suggests: "log.info({ left: q.length }, `${q.pop()}`)" },
  ],
  ["log.info(text, { id })", "runTimeText", { suggests: "log.info({ id }, text)" }],
  ["log.info(`${await a}`, b)", "runTimeText"],
  ["log.info(`${prefix} took {}`, ms)", "mixed"],

  ['log.info("From {} to {}", a)', "tooFew"],
  ['log.info("Moved {}")', "tooFew", { suggests: 'log.info(() => "Moved {}")' }],
  [inCatch('log.error("Failed [id={}]", e)'), "errorFillsGap"],
  ['log.error("Cannot open {} for {}", a, new Error())', "errorFillsGap"],
  ['log.info("WHERE a <> b", { id })', "fieldsFillGap"],
  [inCatch('log.error("[id={}]", e, id)'), "notLast", inCatch('log.error("[id={}]", id, e)')],
  [
    'p.catch((e) => log.error("Failed", e, { id }))',
    "notLast",
    'p.catch((e) => log.error("Failed", { id }, e))',
  ],

  [
    "log.info('%s joined %s, it\\'s 100%%', a, b)",
    "printf",
    "log.info('{} joined {}, it\\'s 100%', a, b)",
  ],
  ['log.info({ a }, "n=%d", n)', "printf", 'log.info({ a }, "n={}", n)'],
  ['log.info("{} {} is C:\\\\%s", a)', "printf", 'log.info("\\\\{} \\\\{} is C:\\\\\\\\{}", a)'],
  ['log.info({ n }, "n=%d", m)', "printf", { suggests: 'log.info({ n }, "n={}", m)' }],
  ['log.info("Got %j", a)', "printf", { suggests: 'log.info("Got {}", a)' }],
  ['log.info("%s and %s", a)', "printf"],
  ['this.logger?.child({}).verbose("Hi")', "method", 'this.logger?.child({}).debug("Hi")'],
  ['log.silly("%s", a)', "method", 'log.trace("{}", a)'],
  ['log.log("Started")', "noLevel", 'log.info("Started")'],
  ['log.log("User", name)', "noLevel", { suggests: 'log.info("User", name)' }],
  ['log.log("INFO", "Hi"); log.log("FATAL", "Hi")'],
  [
    inCatch('log.error("Failed: %s", e, { id })'),
    "printf",
    { suggests: inCatch('log.error("Failed: {}", e, { id })') },
  ],
  [
    'log.error("Failed: %s", job.lastError, meta)',
    "printf",
    { suggests: 'log.error("Failed: {}", job.lastError, meta)' },
  ],
  ['log.error("Failed: %s", err)', "printf", 'log.error("Failed: {}", err)'],

  ["(quiet ? log.verbose : log.error)(a)", "method", "(quiet ? log.debug : log.error)(a)"],
  [
    "const { verbose, http: web, info } = log",
    "method",
    "const { debug: verbose, debug: web, info } = log",
  ],
  ['log.success("Done")', "member"],
  ["const { success } = this.logger", "member"],
  ["log.verbose = log.debug", "member"],
  ['log.level = "debug"', "level"],
  ["log[level](a); log.toString(); const { ...all } = log; other.level = 1"],

  [
    inCatch('log.error("Failed to save:", e.message)'),
    "spareText",
    inCatch('log.error("Failed to save: {}", e.message)'),
  ],
  ["log.info('Listening on port', 7)", "spareText", "log.info('Listening on port {}', 7)"],
  [
    'log.info("Got {} of ", a, b.length, `${c}`, meta)',
    "spareText",
    'log.info("Got {} of {} {}", a, b.length, `${c}`, meta)',
  ],
  ['log.info({ n }, "n=", 7)', "spareText", { suggests: 'log.info({ n }, "n= {}", 7)' }],
  ['log.info("From", a, "to", b)', "spareText"],
  ['const T = "Port"; log.info(T, 7)', "spareText"],
  ['log.info("Joined", user); log.info("Joined", user.meta, error); log.info("[n={}]", err, 7)'],
];

const TYPESCRIPT = [
  ["const a = 1; log.info(`${a.b}`, c)", "runTimeText", "const a = 1; log.info(() => `${a.b}`, c)"],
  ["log.info(`${a.b.c}`, d)", "runTimeText", { suggests: "log.info(() => `${a.b.c}`, d)" }],
  [
    "let a; a = 1; a = 2; log.info(`${a}`, d)",
    "runTimeText",
    { suggests: "let a; a = 1; a = 2; log.info(() => `${a}`, d)" },
  ],
  [
    inCatch("log.error(`In ${a.b.c}`, e)"),
    "runTimeText",
    inCatch("log.error({ err: e }, `In ${a.b.c}`)"),
  ],
  [
    "(text: string) => log.info(text, { a })",
    "runTimeText",
    "(text: string) => log.info({ a }, text)",
  ],
  ['(n: number) => log.info("Port", n)', "spareText", '(n: number) => log.info("Port {}", n)'],
  ['log.info("a <> b")', "tooFew", 'log.info(() => "a <> b")'],
];

const IMPORT = 'import { Loggers, IgniteLogger } from "ignite-logging";';
const RECEIVERS = [
  [`${IMPORT} const LOG = Loggers.forName("a"); LOG.with({}).http("")`, true],
  ['import * as all from "ignite-logging"; all.Loggers.forName("a").http("")', true],
  ['import { Loggers as L } from "ignite-logging"; let a; a = L.forClass(A); a.http("")', true],
  ['const { Loggers } = require("ignite-logging"); Loggers.forName("a").http("")', true],
  [`${IMPORT} new IgniteLogger("a", b).http("")`, true],
  [`${IMPORT} class A { #a = Loggers.forName("a"); f() { this.#a.http("") } }`, true],
  [`${IMPORT} class A { static a = Loggers.forName("a"); f() { A.a.http("") } }`, true],
  [
    `${IMPORT} class A { constructor() { this.a = Loggers.forName("a") } f() { this.a.http("") } }`,
    true,
  ],
  ['function f(a: IgniteLogger | undefined) { a!.http("") }', true],
  ['class A { constructor(private a: IgniteLogger) {} f() { this.a.http("") } }', true],
  ['class A { a?: IgniteLogger; f() { this.a?.http("") } }', true],
  ['import { Loggers } from "other"; Loggers.forName("a").http("")', false],
  [`${IMPORT} const a = Loggers.forName("a"); function f(a) { a.http("") }`, false],
  ['class A { f() { this.a = this.a.child({}); this.a.http("") } }', false],
  ['const log = console; log.http("")', false],
];

describe.each(LINTERS)("%s", (_name, linter) => {
  const cases = [
    ...JAVASCRIPT.map(([code, ...rest]) => [code, "a.js", ...rest]),
    ...TYPESCRIPT.map(([code, ...rest]) => [code, "a.ts", ...rest]),
  ];
  test.for(cases)("%s in %s", ([code, filename, id, remedy]) => {
    const { problems, output, left } = lint(linter, code, filename);
    const isFixed = typeof remedy === "string";
    expect([problems[0]?.messageId, output]).toEqual([id, isFixed ? remedy : code]);
    if (isFixed) expect(left).toEqual([]);
    const fix = problems[0]?.suggestions?.[0].fix;
    const suggested = fix && code.slice(0, fix.range[0]) + fix.text + code.slice(fix.range[1]);
    expect(suggested).toBe(remedy?.suggests);
  });

  test.for(RECEIVERS)("%s is ours: %s", ([code, isOurs]) => {
    expect(lint(linter, code, "a.ts", []).problems).toHaveLength(isOurs ? 1 : 0);
  });

  test("every member of a real logger is known, and extra text is only a warning", () => {
    const log = Loggers.voidLogger();
    const members = [log, Object.getPrototypeOf(log)].flatMap(Object.getOwnPropertyNames);
    const code = `${members.map((name) => `log.${name};`).join("")} log.info("Port", 7);`;
    expect(lint(linter, code).problems).toMatchObject([{ messageId: "spareText", severity: 1 }]);
  });

  test("a bad setting throws", () => {
    expect(() => lint(linter, "", "a.js", "log")).toThrow(/loggers as a list/);
  });
});

test.for(["eslint", "eslint-9"])("%s takes the plugin from require beside extends", (name) => {
  needsBuild();
  const require = createRequire(import.meta.url);
  const plugin = require("ignite-logging/eslint");
  const config = require(`${name}/config`).defineConfig({
    plugins: { "ignite-logging": plugin },
    extends: ["ignite-logging/recommended", plugin.default.configs.recommended],
    settings: { "ignite-logging": { loggers: ["log"] } },
  });
  const { Linter } = require(name);
  expect(new Linter().verify('log.verbose("Hi")', config)).toMatchObject([{ messageId: "method" }]);
});
