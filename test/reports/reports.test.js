// A report shows nothing that the line would have hidden, wherever the failure arose.
import { describe, expect, test } from "vitest";
import { run } from "../support/processes.js";

const PRELUDE = `
  import { createRequire } from "node:module";
  import { factoryFor } from "ignite-logging/any";
  import { logCrashes } from "ignite-logging/bridges";
  import { LogContext, withBacklog } from "ignite-logging/context";
  import { setUpLogging } from "ignite-logging/setup";
  const fail = () => { throw new Error("broken"); };
  const LOG = Loggers.forName("a");
  const json = (options) => consoleFactory({ format: "json", destination: "stdout", ...options });
  const changed = (factory, members) => (name) => ({ ...factory.forName(name), ...members });
  const S = ["s3", "cret"].join("");
  const login = () => LOG.info("Login [password={}]", S, { token: S });`;

async function outputOf(source) {
  const { stdout, stderr } = await run(PRELUDE + source);
  expect(stdout + stderr).not.toContain("s3cret");
  return { stdout, stderr };
}

describe.concurrent("redaction holds in the report", () => {
  test.for([
    ["forName throws", "setUpLogging({ output: fail }); login();"],
    [
      "prepare throws",
      `setUpLogging({ output: changed(json({ levels: "error" }), { prepare: fail }), backlog: true });
      LogContext.shared.run({}, () => LOG.info("Login [password={}]", S, new Error()));`,
    ],
    [
      "a wrapper outside throws",
      "Loggers.setDefaultFactory(changed(setUpLogging(), { log: fail })); login();",
    ],
    [
      "a gate outside throws",
      "Loggers.setDefaultFactory(changed(setUpLogging(), { isEnabled: fail })); login();",
    ],
    [
      "the logger is of the other build",
      `setUpLogging({ output: fail });
      createRequire(process.cwd() + "/")("ignite-logging").Loggers.forName("a").info("Login [password={}]", S);`,
    ],
    [
      "a destination logs through us",
      `const write = () => LOG.info("Login [password=" + S + "]");
      setUpLogging({ output: json({ destination: { write } }) }); login();`,
    ],
    [
      "the failure quotes the record",
      `const log = (record) => { throw new Error(record.message); };
      Loggers.setDefaultFactory(changed(setUpLogging(), { log })); login();`,
    ],
    [
      "a crash has no logger",
      `setUpLogging({ levels: "off" }); logCrashes(); throw new Error("Login [password=" + S + "]");`,
    ],
  ])("%s", async ([, source]) => {
    expect((await outputOf(source)).stderr).toContain("Login [password=[Redacted]]");
  });
});

describe.concurrent("the values are left out where an output has rules of its own", () => {
  const FULL = "{ write: fail }";
  test.for([
    `changed(pinoFactory(pino({ redact: ["ssn"] })), { isEnabled: fail })`,
    `changed(pinoFactory(pino({ serializers: { ssn: () => 0 } })), { log: fail })`,
    `pinoFactory(pino({ formatters: { log: ({ ssn, ...rest }) => rest } }, ${FULL}))`,
    `winstonFactory(winston.createLogger({ format: winston.format(({ ssn, ...rest }) => rest)(),
      transports: new winston.Transport({ log: fail }) }))`,
  ])("%s", async (output) => {
    const { stderr } = await outputOf(
      `setUpLogging({ output: ${output} }); LOG.info("Paid [id={}]", 7, { ssn: S });`,
    );
    expect(stderr).toMatch(/broken\n.*\[INFO\]\[a\] Paid \[id=\{\}\] \[Values left out/);
  });
});

describe.concurrent("a gate that throws loses no record, and is reported", () => {
  const OUTPUT = "changed(json(), { isEnabled: fail })";
  test.for([
    `Loggers.setDefaultFactory(withBacklog(${OUTPUT}, LogContext.shared))`,
    `setUpLogging({ output: ${OUTPUT} })`,
    `setUpLogging({ output: ${OUTPUT}, backlog: true })`,
  ])("%s", async (setUp) => {
    const { stdout, stderr } = await outputOf(
      `${setUp}; LOG.info("Paid"); LogContext.shared.run({}, () => LOG.info("Paid"));`,
    );
    expect(stdout.match(/"msg":"Paid"/g)).toHaveLength(2);
    expect(stderr).toMatch(/logging failed: Error: broken\n.*Paid/);
  });
});

test("a console bridge of one build does not take back the lines of the other", async () => {
  const { stdout } = await outputOf(`
    const { asConsole } = await import("ignite-logging/bridges");
    setUpLogging({ output: json({ destination: "console" }) });
    Object.assign(console, asConsole(LOG));
    createRequire(process.cwd() + "/")("ignite-logging").Loggers.forName("b").info("Hi");`);
  expect(JSON.parse(stdout)).toMatchObject({ logger: "b", msg: "Hi" });
});

describe.concurrent("a user's own backend gets the caution of the whole process", () => {
  const FAILING = 'Loggers.forName("a", () => ({ isEnabled: () => true, log: fail }))';
  test.for([
    ["a logger of another library", "factoryFor({ warn() {}, error() {} })"],
    [
      "more redactions than are kept",
      `for (let n = 0; n < 32; n++) withRedaction(json(), ["key" + n]);
      withRedaction(json(), ["ssn"])`,
    ],
  ])("%s", async ([, source]) => {
    const { stderr } = await outputOf(`${source}; ${FAILING}.info("Paid [ssn={}]", S);`);
    expect(stderr).toMatch(/broken\n.*Paid \[ssn=\{\}\] \[Values left out/);
  });
});

describe.concurrent("a report from one of our outputs is the same with a library", () => {
  const LIBRARY = 'withRedaction(factoryFor(winston.createLogger()), ["user"]);';
  test.for([
    'format: "json", destination: { write: fail }',
    'format: "google", destination: { write: fail }',
    'format: "text", destination: { write: async () => fail() }',
    'output: pinoFactory(pino({ redact: ["pin"] }, { write: fail }))',
  ])("%s", async (options) => {
    const host = `setUpLogging({ ${options} });
      LOG.warn("Login [user={}, password={}]", "ann", S, new RangeError("why"));`;
    const [alone, beside] = await Promise.all(
      ["", LIBRARY].map((each) => outputOf(`${each}\n${host}`)),
    );
    expect(alone.stderr).toMatch(/broken\n.*user=ann, password=\[Redacted\].*\n +RangeError: why/);
    const timeless = ({ stderr }) => stderr.replace(/\S+Z /, "");
    expect(timeless(beside)).toBe(timeless(alone));
  });
});

test.concurrent("records whose writes share one rejection are each shown once", async () => {
  const { stderr } = await outputOf(`
    const shared = Promise.reject(new Error("broken"));
    setUpLogging({ destination: { write: () => shared } });
    for (const text of ["One", "Two", "Three"]) LOG.info(text, { map: new Map(), token: S });`);
  expect(stderr.match(/(?<=\[a\] )\w+/g)).toEqual(["One", "Two", "Three"]);
});
