import { spawnSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import fc from "fast-check";
import { Loggers, withLevels } from "ignite-logging";
import { pinoFactory } from "ignite-logging/pino";
import { checkFactory } from "ignite-logging/testing";
import pino from "pino";
import { expect, test, vi } from "vitest";
import { failingTheTrial, isPinoBefore, onPino } from "../../support/pino.js";
import { ROOT, run } from "../../support/processes.js";

const VERSIONS = ["8.0", "8.21", "9.9", "9.14", "10.0", "10.1", "10.2", "10.3"];
const ALIASES = [...VERSIONS.map((version) => `pino-${version}`), "pino"];
const key = fc.constantFrom("a", "b", "name", "pid", "time", "logger", "err", "constructor", 'k"');
const text = fc.string({ unit: fc.constantFrom(...'a é"\\\n%s😀', "\ud800", "\u2028") });
const value = fc.oneof(
  text,
  fc.double(),
  fc.integer(),
  fc.dictionary(key, fc.jsonValue({ maxDepth: 1 })),
);
const calls = fc.array(
  fc.record({
    level: fc.constantFrom("debug", "info", "error"),
    anchors: fc.array(fc.tuple(key, value), { maxLength: 2 }),
    fields: fc.dictionary(key, value, { maxKeys: 3 }),
    error: fc.option(text.map((message) => new RangeError(message, { cause: message }))),
  }),
  { minLength: 1, maxLength: 4 },
);
const optionsOf = (choices) => fc.record(choices, { requiredKeys: [] });
const COMMON = {
  name: fc.constantFrom("app", 'é"'),
  redact: fc.subarray(["a", "b.a", "err.stack", "name", "*.b"]),
  serializers: fc.constantFrom({ a: (given) => typeof given }, { err: (error) => error.message }),
};
/** Each of these leaves nothing to the direct writer. */
const LAYOUT = {
  messageKey: fc.constant("text"),
  errorKey: fc.constant("problem"),
  msgPrefix: fc.constant("app: "),
};

function linesOf(options, script, derive, create) {
  const { factory, lines } = onPino(options, derive, create);
  const log = Loggers.forName("a", withLevels(factory, "debug"));
  for (const { level, anchors, fields, error } of script) {
    const template = `Got ${anchors.map(([name]) => `${name}={}`).join(" ")}`;
    log.log(
      level,
      template,
      ...anchors.map(([, given]) => given),
      fields,
      ...(error ? [error] : []),
    );
  }
  expect(lines).toHaveLength(script.length);
  return lines;
}

test.for(ALIASES)("the direct writer and %s write the same bytes", async (alias) => {
  const { default: create } = await import(alias);
  vi.spyOn(Date, "now").mockReturnValue(1500);
  const { epochTime, isoTime, unixTime } = create.stdTimeFunctions;
  const options = optionsOf({
    ...COMMON,
    base: fc.constantFrom({ pid: 1 }, { logger: "bound" }, {}),
    timestamp: fc.constantFrom(epochTime, isoTime, unixTime, () => ',"at":"noon"'),
    formatters: fc.constantFrom({ level: (level) => ({ level }) }, { bindings: () => ({ b: 1 }) }),
    customLevels: fc.constant({ audit: 35 }),
  });

  let direct = 0;
  fc.assert(
    fc.property(options, calls, fc.boolean(), (chosen, script, isChild) => {
      let throughPino = 0;
      const derive = (logger) => {
        const write = logger[create.symbols.writeSym];
        logger[create.symbols.writeSym] = function (...args) {
          // The trial writes to a stream of its own.
          if (this[create.symbols.streamSym] === logger[create.symbols.streamSym]) throughPino++;
          return write.apply(this, args);
        };
        return isChild ? logger.child({ a: "bound" }) : logger;
      };
      const lines = linesOf(chosen, script, derive, create);
      direct += script.length - throughPino;
      // A mixin sends every record through pino's serializer.
      expect(lines).toEqual(linesOf({ ...chosen, mixin: () => ({}) }, script, derive, create));
    }),
    { seed: 9, numRuns: 150 },
  );
  expect(direct).toBeGreaterThan(100);
});

test.skipIf(isPinoBefore("8.21"))(
  "through public methods alone the keys and values are the same",
  () => {
    const safeKeys = calls.filter((script) => !JSON.stringify(script).includes("constructor"));
    fc.assert(
      fc.property(optionsOf({ ...COMMON, ...LAYOUT }), safeKeys, (chosen, script) => {
        const options = { ...chosen, base: { pid: 1, logger: "bound" } };
        const [known, unknown] = [undefined, failingTheTrial].map((derive) =>
          linesOf(options, script, derive).map((line) => JSON.parse(line)),
        );
        expect(unknown).toEqual(known);
      }),
      { seed: 10, numRuns: 200 },
    );
  },
);

test("and the contract holds", async () => {
  const make = () => {
    const { factory, lines } = onPino({ base: { pid: 1, hostname: "h" } }, failingTheTrial);
    return { factory, read: () => lines };
  };
  expect(await checkFactory(make)).toEqual([]);
});

test("a pino that lacks a private symbol works, and the limits are told once", async () => {
  const { stdout, stderr } = await run(`
    const logger = pino();
    delete logger[pino.symbols.nestedKeySym];
    for (const each of [logger, logger.child({})]) {
      const factory = pinoFactory(each);
      Loggers.forName("a", factory).info("n={}", 1);
      await factory.flush();
    }`);
  expect(stdout.match(/"logger":"a","n":1,"msg":"n=1"/g)).toHaveLength(2);
  expect(stderr).toMatch(
    /^ignite-logging: pino .* public methods alone.*flush cannot confirm.*\n$/,
  );
});

test("pino's browser build bundles and writes", async () => {
  const contents = `
    import { Loggers } from "ignite-logging";
    import { pinoFactory } from "ignite-logging/pino";
    import pino from "pino";
    const factory = pinoFactory(pino({ browser: { write: report } }));
    Loggers.forName("page", factory).warn("Slow [ms={}]", 5, new RangeError("late"));
    Loggers.forName("page", pinoFactory()).info("Loaded");
    factory.flush();`;
  const stdin = { contents, resolveDir: ROOT };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, write: false });
  const [report, info] = [vi.fn(), vi.fn()];
  await runInNewContext(outputFiles[0].text, { report, console: { info } });
  expect(JSON.parse(JSON.stringify(report.mock.calls))).toMatchObject([
    [{ level: 40, logger: "page", ms: 5, msg: "Slow [ms=5]", err: { type: "RangeError" } }],
  ]);
  expect(info.mock.calls[0].at(-1)).toBe("Loaded");
});

test("a minified pino's own error serializer is still told from the user's", async () => {
  const contents = `
    import { Loggers } from "ignite-logging";
    import { pinoFactory } from "ignite-logging/pino";
    import pino from "pino";
    Loggers.forName("a", pinoFactory(pino())).error(new Error("outer", { cause: new Error("in") }));`;
  const stdin = { contents, resolveDir: ROOT };
  const options = { bundle: true, minify: true, write: false, platform: "node" };
  const [{ text: code }] = (await build({ stdin, ...options })).outputFiles;
  const { stdout } = spawnSync(process.execPath, { input: code, encoding: "utf8" });
  expect(JSON.parse(stdout).err).toMatchObject({ message: "outer", cause: { message: "in" } });
});

test.for([
  ["isoTime", "1970-01-01T00:00:05.000Z"],
  ["unixTime", 5],
])("pino's %s is the record's time", ([name, time]) => {
  const { factory, entries } = onPino({ timestamp: pino.stdTimeFunctions[name] });
  factory.forName("a").log({ level: "info", time: 5000, fields: {}, message: "" });
  expect(entries()[0].time).toBe(time);
});

test.for(ALIASES)("a child of the browser build of %s is written to", async (alias) => {
  const { default: create } = await import(`${alias}/browser.js`);
  const write = vi.fn();
  const child = create({ browser: { write } }).child({ zone: "a" });
  Loggers.forName("page", pinoFactory(child)).info("Loaded [ms={}]", 5);
  expect(write.mock.calls).toMatchObject([
    [{ zone: "a", logger: "page", ms: 5, msg: "Loaded [ms=5]" }],
  ]);
});
