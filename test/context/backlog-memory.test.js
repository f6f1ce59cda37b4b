import { combineFactories, Loggers, withLevels, withRedaction } from "ignite-logging";
import { LogContext, logJobs, withBacklog, withContext } from "ignite-logging/context";
import { logFetchRequests } from "ignite-logging/http";
import { expect, test } from "vitest";
import { inMemory } from "../support/backends.js";
import { sampleOrAll } from "../support/long-runs.js";
import { onPino } from "../support/pino.js";
import { run } from "../support/processes.js";

/** MiB on the heap and outside it, while `runs` runs that have each made 200 calls are open. */
async function mebibytesHeld(runs, call, options = "{}") {
  const { stdout, stderr } = await run(
    `import { LogContext, withBacklog } from "ignite-logging/context";
    const context = new LogContext();
    const output = pinoFactory(pino({ serializers: { user: ({ id }) => id } }, { write() {} }));
    const log = Loggers.forName("a", withBacklog(output, context, ${options}));
    const large = (n) => Buffer.alloc(500_000, String(n));
    async function used() {
      for (let i = 0; i < 3; i++) { await new Promise(setImmediate); gc(); }
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      return heapUsed + arrayBuffers;
    }
    const before = await used();
    globalThis.open = Array.from({ length: ${runs} }, () => context.run({}, () => {
      for (let n = 0; n < 200; n++) ${call};
      return context.bind(() => {});
    }));
    console.log(((await used()) - before) / 2 ** 20);`,
    { flags: ["--expose-gc"] },
  );
  expect(stderr).toBe("");
  return Number.parseFloat(stdout);
}

test.concurrent.for([
  'log.debug("body={}", large(n).toString().slice(0, 40))',
  "log.debug(large(n).toString().slice(0, 40))",
  'log.debug("Read", { chunk: large(n).subarray(0, 10) })',
  'log.debug("Read", { user: { id: n, photo: large(n), toJSON: () => ({ id: n }) } })',
  'log.debug("Retry", Object.defineProperty(new Error(), "body", { value: large(n) }))',
])("one run stays within about its limit: %s", async (call) => {
  // The engine and the caches keep a few of the last texts.
  expect(await mebibytesHeld(1, call)).toBeLessThan(3);
});

const LIMITS = [
  ["{ maxBytes: 16 << 20 }", 16],
  ["{}", 64],
];

test.concurrent.for(sampleOrAll(LIMITS.slice(0, 1), LIMITS))(
  "1,500 open runs with %s stay within %i MiB",
  async ([options, limit]) => {
    const held = await mebibytesHeld(1500, 'log.debug("Step [n={}]", n)', options);
    expect(held).toBeLessThan(limit);
    expect(held).toBeGreaterThan(limit / 4);
  },
);

function setUp(maxBytes) {
  const context = new LogContext();
  const memory = inMemory((logs) => withBacklog(withLevels(logs, "info"), context, { maxBytes }));
  function open(count) {
    return context.run({}, () => {
      for (let n = 0; n < count; n++) memory.log.debug("n={}", n);
      return context.bind(() => memory.log.error("failed"));
    });
  }
  return { ...memory, context, open };
}

test("what the limit for all pushes out is the oldest, and is counted", () => {
  const { records, open } = setUp(100_000);
  const counts = Array.from({ length: 5 }, () => open(60)).map((fail) => {
    records.length = 0;
    fail();
    expect(records.length - 1 + (records[0].fields.heldDropped ?? 0)).toBe(60);
    expect(records.at(-2)?.fields.n ?? 59).toBe(59);
    return records.length - 1;
  });
  expect([counts[0], counts[4], counts]).toEqual([0, 60, counts.toSorted((a, b) => a - b)]);
});

test("requests that have their answer push out no open one's records", () => {
  const { log, records, context, open } = setUp(100_000);
  const fail = open(10);
  const handle = () => new Response(log.debug("Fine"));
  const handler = logFetchRequests(handle, context, { logger: Loggers.voidLogger() });
  for (let i = 0; i < 1000; i++) handler(new Request("http://127.0.0.1/"));
  fail();
  expect(records).toHaveLength(11);
});

test("jobs that have ended push out no open run's records", () => {
  const { log, records, context, open } = setUp(100_000);
  const fail = open(10);
  const job = logJobs(() => log.debug("Fine"), context, { logger: Loggers.voidLogger() });
  for (let i = 0; i < 1000; i++) job();
  fail();
  expect(records).toHaveLength(11);
});

class User {
  password = "s3cret";
}
class Visit {
  user = new User();
}
const serializers = {
  user: (user) => (user instanceof User ? `user with ${user.password.length}` : user),
  err: (error) => (error instanceof RangeError ? { hasPin: "pin" in error } : error),
  copied: ({ token }) => `was ${token}`,
};

function logEach(log, level) {
  const error = Object.assign(new RangeError("boom"), { pin: "s3cret" });
  log[level]("user={}", new User());
  log.with({ user: new User() })[level]("Bound", { copied: { token: "s3cret" } });
  log[level](new Visit(), "Visit");
  log[level]("Failed", error);
  log[level]("[message={}]", "s3cret");
}

test.for([
  (hold, hide, output) => hold(hide(output)),
  (hold, hide, output) => hide(hold(withLevels(combineFactories(output), "info"))),
])("a held record is what pino's serializers make of the originals: %s", (wrap) => {
  const context = new LogContext();
  const { factory, lines, entries } = onPino({ serializers, redact: ["message"] });
  const hold = (inner) => withContext(withBacklog(inner, context), context);
  const log = Loggers.forName(
    "a",
    wrap(hold, (inner) => withRedaction(inner, ["token"]), factory),
  );
  context.run({}, () => [logEach(log, "info"), logEach(log, "debug"), log.error("failed")]);
  const written = entries().map(({ level, heldMs, ...rest }) => rest);
  expect(written).toHaveLength(11);
  expect(written.slice(5, 10)).toEqual(written.slice(0, 5));
  expect(lines.join()).not.toContain("s3cret");
});

test("behind a wrapper that does not pass prepare on, such a field is hidden whole", () => {
  const context = new LogContext();
  const { factory, entries } = onPino({ serializers });
  function own(name) {
    const { isEnabled, log } = factory.forName(name);
    return { isEnabled, log };
  }
  const log = Loggers.forName("a", withBacklog(own, context));
  context.run({}, () => [log.debug("user={}", new User(), { other: [1] }), log.error("failed")]);
  expect(entries()[0]).toMatchObject({ user: "[Not kept for its serializer]", other: [1] });
});

test("a held record's error keeps its class", () => {
  const { log, logs, context } = setUp();
  context.run({}, () => [log.debug("Retry", new RangeError("boom")), log.error("failed")]);
  expect(logs.assertLogged({ error: RangeError }).error.message).toBe("boom");
});
