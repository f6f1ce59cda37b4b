// Our line shares a standard stream with the program's own, and with whoever has replaced its `write`.
import { spawn } from "node:child_process";
import { closeSync, existsSync, openSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { finish, ROOT, run, start } from "../support/processes.js";

const SET_UP = 'import { setUpLogging } from "ignite-logging/setup";';
const LOG = 'Loggers.forName("a")';
const LARGE = 'console.log(JSON.stringify({ large: "x".repeat(500_000) }));';
const TWO = `${LOG}.info("One"); ${LOG}.info("Two");`;

/** The message of each line, or `torn` for one that is no JSON. */
function messagesIn(text) {
  return text.match(/.+/g).map((line) => {
    try {
      return JSON.parse(line).msg ?? "large";
    } catch {
      return "torn";
    }
  });
}

/** Into a real pipe, whose reader starts only when the program has filled it. */
async function throughShell(source, redirection = "") {
  const imports =
    'import { Loggers } from "ignite-logging"; import { pinoFactory } from "ignite-logging/pino";';
  const script = `"$0" --input-type=module -e "$1" ${redirection} | (dd bs=1 count=1 2>/dev/null; sleep 0.3; cat)`;
  const options = { cwd: ROOT, env: { ...process.env, IGNITE_LOG_FORMAT: "json" } };
  const child = spawn("sh", ["-c", script, process.execPath, imports + source], options);
  return messagesIn((await finish(child)).stdout);
}

// On Windows a pipe has no queue.
const onPosix = describe.skipIf(process.platform === "win32");

onPosix.concurrent.each([
  ["the console", "setUpLogging();"],
  ["pinoFactory", "setUpLogging({ output: pinoFactory() });"],
])("%s, after a large write into a slow pipe", (_name, setUp) => {
  const WHOLE = ["large", "One", "Two"];
  test.for([
    ["set up before it", `${setUp} ${LARGE} ${TWO}`, WHOLE],
    ["and then killed", `${setUp} ${LARGE} ${TWO} process.kill(process.pid, "SIGKILL");`, WHOLE],
    ["set up after it", `${LARGE} ${setUp} ${TWO}`, WHOLE],
    ["and then flushed", `${LARGE} ${setUp} ${TWO} await Loggers.flush(); process.exit();`, WHOLE],
  ])("%s", async ([, source, expected]) => {
    expect(await throughShell(SET_UP + source)).toEqual(expected);
  });

  // The exit cuts the large one, as it does without us.
  test.for([
    ["an exit", `${TWO} process.exit();`],
    ["a crash", `${TWO} throw 1;`],
    ["a call during the exit", `process.on("exit", () => { ${TWO} }); process.exit();`],
  ])("set up after it, %s loses none of ours", async ([, ending]) => {
    const messages = await throughShell(`${SET_UP} ${LARGE} ${setUp} ${ending}`);
    expect(messages).toEqual(["torn", "One", "Two"]);
  });
});

test.skipIf(process.platform === "win32")("both streams may lead into one pipe", async () => {
  expect(await throughShell(LARGE + TWO, "2>&1")).toEqual(["large", "One", "Two"]);
});

// A Windows console shows what the stream is given, and garbles what its descriptor is.
test.concurrent.for(["", "output: pinoFactory()", "output: prettyFactory()"])(
  "a terminal gets its text through the stream: %s",
  async (options) => {
    const { stdout, stderr } = await run(`${SET_UP}
      process.stdout.isTTY = true;
      process.stdout._write = (text, _encoding, done) => { console.error(String(text)); done(); };
      setUpLogging({ ${options} }); ${LOG}.info("Größe …");`);
    expect([stdout, stderr]).toEqual(["", expect.stringContaining("Größe …")]);
  },
);

describe.concurrent.each([
  ["passes everything on", "(...args) => write(...args)"],
  ["drops the callback", "(text) => write(text)"],
  ["passes on later", "(...args) => !!setImmediate(write, ...args)"],
  ["does both", "(text) => !!setImmediate(write, text)"],
])("a replaced write that %s", (_name, replacement) => {
  const source = `${SET_UP} const write = process.stdout.write.bind(process.stdout);
    process.stdout.write = ${replacement}; setUpLogging(); ${TWO}`;

  test.runIf(existsSync("/dev/full"))("has a full disk reported", async () => {
    const full = openSync("/dev/full", "w");
    const child = start(source, { stdio: ["ignore", full, "pipe"] });
    closeSync(full);
    const stderr = expect.stringMatching(/^ignite-logging: logging failed: .*ENOSPC/);
    expect(await finish(child)).toMatchObject({ code: 0, stderr });
  });

  test("has a closed pipe reported", async () => {
    const child = start(source);
    child.stdout.destroy();
    const stderr = expect.stringMatching(/^ignite-logging: logging failed: .*EPIPE/);
    expect(await finish(child)).toMatchObject({ code: 0, stderr });
  });
});

test.concurrent("once a slow write has called back, every flush waits for it", async () => {
  const { stderr } = await run(`${SET_UP}
    let written = 0;
    process.stdout.write = (_text, done) => !!setTimeout(() => { written++; done(); }, 700);
    setUpLogging();
    ${LOG}.info("Hi"); await Loggers.flush();
    while (!written) await new Promise((resolve) => setTimeout(resolve, 10));
    for (const _ of [1, 2]) { ${LOG}.info("Hi"); await Loggers.flush(); console.error(written); }`);
  expect(stderr).toBe("2\n3\n");
});

test.concurrent("no listener stays on a stream whose lines are written", async () => {
  const { stderr } = await run(`${SET_UP}
    process.stdout.write = process.stdout.write.bind(process.stdout);
    setUpLogging(); ${TWO} await Loggers.flush();
    console.error(process.stdout.listenerCount("error"));`);
  expect(stderr).toBe("0\n");
});

test.concurrent("nor on one whose replaced write drops its callbacks", async () => {
  const { stderr } = await run(`${SET_UP}
    const write = process.stdout.write.bind(process.stdout);
    process.stdout.write = (text) => write(text);
    setUpLogging(); ${TWO}
    const count = () => console.error(process.stdout.listenerCount("error"));
    count(); setTimeout(count, 700);`);
  expect(stderr).toBe("1\n0\n");
});
