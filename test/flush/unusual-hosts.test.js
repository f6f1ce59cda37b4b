// A flush ends, and tells the truth, under fake timers and over streams that only seem to flush.
import { spawn } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { finish, linesOf, ROOT, run, scratchFile } from "../support/processes.js";

describe.concurrent.each([
  ["node:test", 'const { timers } = (await import("node:test")).mock; timers.enable();', "reset"],
  [
    "sinon",
    'const timers = (await import("@sinonjs/fake-timers")).install({ toNotFake: ["nextTick"] });',
    "uninstall",
  ],
])("imported under the fake timers of %s", (_name, fake, restore) => {
  test.for([
    ["that stay", ""],
    ["that have gone", `timers.${restore}();`],
  ])("%s, a flush resolves and the process ends", async ([, then], context) => {
    const file = scratchFile(context);
    const source = `import fs from "node:fs";
      ${fake}
      const { combineFactories, consoleFactory, Loggers } = await import("ignite-logging");
      ${then}
      const destination = fs.createWriteStream(${JSON.stringify(file)});
      const factory = combineFactories(consoleFactory({ destination, batch: true }));
      Loggers.forName("a", factory).info("Hi");
      await factory.flush();
      console.log(fs.readFileSync(destination.path, "utf8").slice(-3));`;
    const args = ["--input-type=module", "-e", source];
    const { stdout, code } = await finish(spawn(process.execPath, args, { cwd: ROOT }));
    expect([code, stdout]).toEqual([0, "Hi\n\n"]);
  });
});

test
  .runIf(fs.Utf8Stream)
  .concurrent.for(["pinoFactory(pino({}, stream))", "consoleFactory({ destination: stream })"])(
  "%s waits for a Utf8Stream",
  async (factory, context) => {
    const file = scratchFile(context);
    const { stderr } = await run(`import fs from "node:fs";
    const stream = new fs.Utf8Stream({ dest: ${JSON.stringify(file)} });
    const factory = ${factory};
    for (let n = 0; n < 5000; n++) Loggers.forName("a", factory).info("Hi");
    await factory.flush();
    process.exit();`);
    expect([stderr, linesOf(file).length]).toEqual(["", 5000]);
  },
);

describe.runIf(fs.Utf8Stream).concurrent.each([
  ["pinoFactory(pino({}, stream))", 0],
  ["pinoFactory(pino({}, stream))", 4096],
  ["consoleFactory({ destination: stream })", 0],
])("%s over a Utf8Stream with minLength %i", (factory, minLength) => {
  const start = (file) => `import fs from "node:fs";
    const stream = new fs.Utf8Stream({ dest: ${JSON.stringify(file)}, minLength: ${minLength} });
    const factory = ${factory};
    const log = Loggers.forName("a", factory);
    for (let n = 0; n < 500; n++) log.info("Earlier");`;

  test("a flush after a clean end resolves", async (context) => {
    const file = scratchFile(context);
    const { stderr, code } = await run(`${start(file)}
      stream.end();
      await new Promise((resolve) => stream.on("close", resolve));
      await factory.flush();`);
    expect([stderr, code, linesOf(file).length]).toEqual(["", 0, 500]);
  });

  test("a flush after a destroy says that it cannot confirm", async (context) => {
    const { stderr } = await run(`${start(scratchFile(context))}
      stream.destroy();
      await factory.flush();`);
    expect(stderr).toContain("cannot confirm that a busy or closed Utf8Stream");
  });

  test("a flush waits only for the earlier records, and loses no later one", async (context) => {
    const file = scratchFile(context);
    const { stdout, stderr } = await run(`${start(file)}
      let [count, isBusy] = [500, true];
      (function again() {
        if (!isBusy) return;
        log.info("Later");
        count++;
        setImmediate(again);
      })();
      await factory.flush();
      const text = fs.readFileSync(stream.file, "utf8");
      isBusy = false;
      await factory.flush();
      console.log(\`\${text.split("Earlier").length - 1} \${count}\`);`);
    expect([stderr, stdout]).toEqual(["", `500 ${linesOf(file).length}\n`]);
  });
});

describe.runIf(fs.Utf8Stream).concurrent("a flush costs a Utf8Stream no record", () => {
  const over = (file, options) => `import fs from "node:fs";
    const destination = new fs.Utf8Stream({ fd: fs.openSync(${JSON.stringify(file)}, "a"), ${options} });
    const factory = consoleFactory({ destination });
    const log = Loggers.forName("a", factory);`;

  test("if it is synchronous, at an exit during the flush", async (context) => {
    const file = scratchFile(context);
    await run(`${over(file, "sync: true")}
      factory.flush();
      for (let n = 0; n < 20; n++) {
        log.info("Hi");
        await 0;
        if (fs.readFileSync(${JSON.stringify(file)}, "utf8").split("Hi").length < n + 2) break;
      }
      process.exit();`);
    expect(linesOf(file)).toHaveLength(20);
  });

  test("nor does the flush reject if the stream is destroyed meanwhile", async (context) => {
    const { code, stderr } = await run(`${over(scratchFile(context), "")}
      log.info("Earlier");
      const flushed = factory.flush();
      await new Promise(setImmediate);
      log.info("Later");
      destination.destroy();
      await flushed;`);
    expect([code, stderr]).toEqual([0, expect.not.stringContaining("is destroyed")]);
  });

  test("if it has a maxLength, and keeps up", async (context) => {
    const file = scratchFile(context);
    await run(`${over(file, "maxLength: 1000")}
      for (let n = 0; n < 300; n++) {
        log.info("Hi ".repeat(100));
        if (n % 30 === 0) factory.flush();
        while (destination.writing) await new Promise(setImmediate);
      }`);
    expect(linesOf(file)).toHaveLength(300);
  });
});

test.concurrent("zlib's own flush does not pass for a confirmation", async () => {
  const { stderr } = await run(`import { createGzip } from "node:zlib";
    const factory = pinoFactory(pino(createGzip().resume()));
    Loggers.forName("a", factory).info("Hi");
    await factory.flush();`);
  expect(stderr).toMatch(/cannot confirm that what lies behind a Transform/);
});
