import { setTimeout as sleep } from "node:timers/promises";
import { Loggers } from "ignite-logging";
import { LogContext } from "ignite-logging/context";
import { setUpLogging } from "ignite-logging/setup";
import { captureLogs, MemoryLoggerFactory } from "ignite-logging/testing";
import { beforeEach, expect, test } from "vitest";
import { run } from "../support/processes.js";

const LOG = Loggers.forName("a");
const messagesIn = ({ records }) => records.map(({ message }) => message);

let outside;
beforeEach(() => {
  outside = new MemoryLoggerFactory();
  return Loggers.setDefaultFactory(outside);
});

test("the result is the action's, at once or later", async () => {
  expect(captureLogs(() => 7)).toBe(7);
  expect(await captureLogs(async () => 8)).toBe(8);
  expect(() => captureLogs()).toThrow(/a function to run/);
});

test("it gets every level and the context, even if the code sets logging up", () => {
  const output = new MemoryLoggerFactory();
  LogContext.shared.run({ jobId: 7 }, () =>
    captureLogs((logs) => {
      setUpLogging({ output, levels: "error" });
      LOG.trace("Inside");
      expect(logs.records).toMatchObject([{ message: "Inside", fields: { jobId: 7 } }]);
    }),
  );
  LOG.info("Off");
  LOG.error("After");
  expect(messagesIn(output)).toEqual(["After"]);
});

test("a logger with a factory of its own is left alone", () => {
  const own = new MemoryLoggerFactory();
  captureLogs((logs) => {
    Loggers.forName("b", own).info("Own");
    expect([messagesIn(logs), messagesIn(own)]).toEqual([[], ["Own"]]);
  });
});

test("what is logged beside a capture, or after its end, goes to the default", async () => {
  let late;
  const captured = captureLogs(async (logs) => {
    await sleep(1);
    LOG.info("Inside");
    late = sleep(5).then(() => LOG.info("Late"));
    return logs;
  });
  LOG.info("Beside");
  const logs = await captured;
  // Another capture is open by then.
  const other = await captureLogs((each) => late.then(() => each));
  expect([logs, other, outside].map(messagesIn)).toEqual([["Inside"], [], ["Beside", "Late"]]);
});

test("captures nest, and the outer one also gets the inner one's late records", () =>
  captureLogs(async (outer) => {
    let late;
    const inner = captureLogs((logs) => {
      LOG.info("Both");
      late = sleep(1).then(() => LOG.info("Late"));
      return logs;
    });
    await late;
    expect([inner, outer, outside].map(messagesIn)).toEqual([["Both"], ["Both", "Late"], []]);
  }));

test("a default that is swapped and restored across a capture is the old one again", () => {
  const restoreEarly = Loggers.setDefaultFactory(new MemoryLoggerFactory());
  const restoreLate = captureLogs(() => {
    restoreEarly();
    return Loggers.setDefaultFactory(new MemoryLoggerFactory());
  });
  restoreLate();
  LOG.info("Back");
  expect(messagesIn(outside)).toEqual(["Back"]);
});

test.for(["() =>", "async () =>"])(
  "a failed action shows its records, from either build: %s",
  async (start) => {
    const { stdout, stderr } = await run(`
      import { createRequire } from "node:module";
      import { setUpLogging } from "ignite-logging/setup";
      const { captureLogs } = createRequire(process.cwd() + "/")("ignite-logging/testing");
      setUpLogging();
      const log = Loggers.forName("a");
      captureLogs(() => log.info("Passed"));
      try {
        await captureLogs(${start} { log.debug("Asked [token={}]", "s3cret"); throw "boom"; });
      } catch (error) { console.log(error); }`);
    expect(stdout).toBe("boom\n");
    expect(stderr).toMatch(/^\S+ \[DEBUG\]\[a\] Asked \[token=\[Redacted\]\]\n$/);
  },
);

test("a match may be a predicate, and filter gives all that fit", async () => {
  for (const ms of [5, 50, 500]) LOG.info("Took [ms={}]", ms);
  const isSlow = ({ fields }) => fields.ms > 10;
  expect(outside.filter(isSlow).map(({ fields }) => fields.ms)).toEqual([50, 500]);
  expect(outside.filter({ fields: { ms: 5 } })).toHaveLength(1);
  expect(await outside.waitFor(isSlow)).toBe(outside.assertLogged(isSlow));
  expect(() => outside.assertNotLogged(isSlow)).toThrow(/no record matching .*fields\.ms > 10/);
  expect(() => outside.find(async () => false)).toThrow(/an answer at once/);

  outside.clear();
  const waiting = outside.waitFor(({ fields }) => fields.user.id);
  LOG.info("No user");
  await expect(waiting).rejects.toThrow(TypeError);
});
