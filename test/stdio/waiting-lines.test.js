// Our lines come while a large write of the program's own is still half done, behind a slow reader.
import { spawn } from "node:child_process";
import { describe, expect, test } from "vitest";
import { shortOrLong } from "../support/long-runs.js";
import { finish, ROOT, start } from "../support/processes.js";

const IMPORTS = `import { Loggers } from "ignite-logging";
  import { pinoFactory } from "ignite-logging/pino";
  import { setUpLogging } from "ignite-logging/setup";`;
const large = (bytes, callback = "") =>
  `process.stdout.write("x".repeat(${bytes}) + "\\n", () => { ${callback} });`;
const records = (count) =>
  `for (let n = 0; n < ${count}; n++) Loggers.forName("a").info("Line [n={}]", n);`;
const KILL = 'process.kill(process.pid, "SIGKILL");';

/** A reader that starts only when the program has had time to fill the pipe. */
const slowReader = (seconds) => `(dd bs=1 count=1 2>/dev/null; sleep ${seconds}; cat)`;

async function intoPipe(source, { reader = slowReader(0.8), redirect = "", flags = "" } = {}) {
  const program = `"$0" ${flags} --input-type=module -e "$1" ${redirect}; echo "exit $?" >&2`;
  const args = ["-c", `(${program}) | ${reader}`, process.execPath, IMPORTS + source];
  const env = { ...process.env, IGNITE_LOG_FORMAT: "json" };
  return finish(spawn("sh", args, { cwd: ROOT, env }));
}

/** Every line of ours is whole, and they count from 0 with no gap and no repeat. */
function expectEachOnce(text, count) {
  const lines = text.split("\n").filter((line) => line.includes("Line"));
  expect(lines).toHaveLength(count);
  expect(lines.findIndex((line, index) => JSON.parse(line).n !== index)).toBe(-1);
}

// On Windows a pipe has no queue.
const onPosix = describe.skipIf(process.platform === "win32");

onPosix.concurrent.each([
  ["the console", "setUpLogging();"],
  ["pinoFactory", "setUpLogging({ output: pinoFactory() });"],
])("%s writes each record once and in order", (_name, setUp) => {
  test.for([
    ["a return", "", ""],
    ["an exit", "", "process.exit();"],
    ["a crash", "", "throw 1;"],
    ["an exit in that write's callback", "process.exit();", ""],
    ["a throw in that write's callback", "throw 1;", ""],
  ])("before %s", async ([, callback, ending]) => {
    const { stdout } = await intoPipe(large(100_000, callback) + setUp + records(600) + ending);
    expectEachOnce(stdout, 600);
  });

  test.for([10, 600])("before a flush and a kill, %i of them", async (count) => {
    const source = `${large(100_000)} ${setUp} ${records(count)} await Loggers.flush(); ${KILL}`;
    expectEachOnce((await intoPipe(source, { reader: slowReader(2) })).stdout, count);
  });

  test("in a loop that never lets that write go on, within a small heap", async () => {
    const count = shortOrLong(60_000, 600_000);
    const { stdout } = await intoPipe(large(1_000_000) + setUp + records(count), {
      flags: `--max-old-space-size=${shortOrLong(24, 64)}`,
    });
    expectEachOnce(stdout, count);
    expect(stdout).not.toContain("\n\n");
  });

  test("and reports those that a closed pipe has lost", async () => {
    const source = `process.stdout.on("error", () => {}); ${large(1e6)} ${setUp} ${records(12)}
      await Loggers.flush();`;
    const { stderr } = await intoPipe(source, { reader: "(head -c 1; sleep 0.5)" });
    expect(stderr).toMatch(/^ignite-logging: logging failed: .*EPIPE.*\n.*Line \[n=0\]/);
    expect(stderr).toMatch(/failed 2 more time.*\nexit 0\n$/);
  });
});

onPosix.concurrent("a flush", () => {
  test("writes the lines after five seconds, though the other write goes on", async () => {
    const source = `${large(1e6)} setUpLogging(); ${records(10)} await Loggers.flush(); ${KILL}`;
    const { stdout } = await intoPipe(source, { reader: slowReader(6) });
    expectEachOnce(stdout, 10);
    expect(stdout.indexOf("\n")).toBeLessThan(1e6);
  });

  test("waits for a stream's queue where there is no way to the descriptor", async () => {
    const source = `delete process.getBuiltinModule; ${large(100_000)} setUpLogging(); ${records(10)}
      await Loggers.flush(); ${KILL}`;
    expectEachOnce((await intoPipe(source)).stdout, 10);
  });
});

onPosix.concurrent("with no set-up, a library changes nothing for its host", () => {
  test("a closed pipe still ends the host", async () => {
    for (const library of ["", records(1)]) {
      const options = { redirect: "2>&1", reader: "head -c 1" };
      expect((await intoPipe(large(1e6) + library, options)).stderr).toBe("exit 1\n");
    }
  });

  test("the host's later writes do not block, and no listener stays", async () => {
    const child = start(`const { stderr } = process;
      const listeners = () => [stderr, process].flatMap((each) => each.eventNames().map((event) => each.listenerCount(event)));
      const before = listeners().join();
      stderr.write("x".repeat(1e6));
      ${records(1)}
      const errorListeners = stderr.listenerCount("error");
      await Loggers.flush();
      stderr.write("x".repeat(1e7));
      console.log(errorListeners, listeners().join() === before, stderr.writableLength > 0);`);
    expect((await finish(child)).stdout).toBe("0 true true\n");
  });

  test("a line gets its turn while the host streams without a pause", async () => {
    const source = `const chunk = "x".repeat(200_000) + "\\n";
      let left = 5;
      const next = () => left-- && process.stdout.write(chunk);
      process.stdout.on("drain", next);
      next(); ${records(1)}`;
    const lines = (await intoPipe(source, { redirect: "2>&1" })).stdout.split("\n");
    expect(lines.findIndex((line) => line.includes("Line"))).toBe(1);
  });
});

onPosix.concurrent("no line is lost", () => {
  test("if the host ends the stream", async () => {
    const source = `process.stderr.write("x".repeat(1e6) + "\\n"); ${records(3)} process.stderr.end();`;
    expectEachOnce((await finish(start(source, { env: { IGNITE_LOG_FORMAT: "json" } }))).stderr, 3);
  });

  test("to a kill, after a child has made the shared pipe non-blocking again", async () => {
    const source = `import { spawn } from "node:child_process";
      import { once } from "node:events";
      import { setTimeout as sleep } from "node:timers/promises";
      setUpLogging();
      // It stays until its parent goes, since Node restores the pipe's mode at an exit.
      const program = 'console.log("child"); process.send(1); process.on("message", () => {});';
      await once(spawn(process.execPath, ["-e", program], { stdio: [0, 1, 2, "ipc"] }), "message");
      for (let n = 0; n < 60; n++) {
        ${large(8000)}
        Loggers.forName("a").info("Line [n={}]", n);
        await sleep(5);
      }
      ${KILL}`;
    const reader = `"$0" -e 'process.stdin.on("data", (text) => { fs.writeSync(1, text); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200); })'`;
    expectEachOnce((await intoPipe(source, { reader })).stdout, 60);
  });

  test("to a kill while the stream is corked", async () => {
    const source = `setUpLogging(); process.stdout.cork(); ${large(10)} ${records(3)} ${KILL}`;
    expectEachOnce((await intoPipe(source, { reader: "cat" })).stdout, 3);
  });
});
