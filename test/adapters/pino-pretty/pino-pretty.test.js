import { Loggers } from "ignite-logging";
import { prettyFactory } from "ignite-logging/pino-pretty";
import { expect, test, vi } from "vitest";
import { sink } from "../../support/backends.js";
import { run } from "../../support/processes.js";

function written(options, act, isTTY = false) {
  const { stream, lines } = sink();
  const destination = Object.assign(stream, { isTTY });
  const factory = prettyFactory({ ignore: "time,pid,hostname", ...options, destination });
  act(Loggers.forName("a.b", factory));
  return lines.join("");
}

test("the name is in the header and the fields are below", () => {
  expect(written({}, (log) => log.info("Made [n={}]", 1))).toBe(
    "INFO (a.b): Made [n=1]\n    n: 1\n",
  );
});

test("level and pino-pretty's options apply", () => {
  const act = (log) => log.debug("n={}", 1);
  expect(written({}, act)).toBe("");
  expect(written({ level: "debug", singleLine: true }, act)).toBe('DEBUG (a.b): n=1 {"n":1}\n');
  expect(written({ level: "debug", minimumLevel: "warn" }, act)).toBe("");
  const options = { level: "debug", hideObject: true, messageFormat: "{logger}> {msg}" };
  expect(written(options, act)).toBe("DEBUG (a.b): a.b> n=1\n");
});

test("fields that pino-pretty would hide are shown", () => {
  const fields = { name: 1, caller: 2, timestamp: 3, type: "Error", stack: "s", other: 4 };
  const text = written({ singleLine: true }, (log) => log.info("Hi", fields));
  expect(text).toContain(
    '{"name_":1,"caller_":2,"timestamp_":3,"type":"Error","stack_":"s","other":4}',
  );
});

test("colour is for a terminal, unless it is asked for", () => {
  const act = (log) => log.info("Hi");
  expect(written({}, act)).not.toContain("\x1b[");
  expect(written({}, act, true)).toContain("\x1b[");
  vi.stubEnv("NO_COLOR", "1");
  expect(written({}, act, true)).not.toContain("\x1b[");
  expect(written({ colorize: true }, act)).toContain("\x1b[");
});

test("a bad level or destination throws", () => {
  expect(() => prettyFactory({ level: "loud" })).toThrow(/got "loud"/);
  expect(() => prettyFactory({ destination: {} })).toThrow(/write\(line\)/);
});

test("the last lines survive process.exit", async () => {
  const { stdout } = await run(`const log = Loggers.forName("a", prettyFactory());
    for (let i = 0; i < 2000; i++) log.info("Line");
    process.exit();`);
  expect(stdout.match(/Line\n/g)).toHaveLength(2000);
});
