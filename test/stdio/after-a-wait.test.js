// What follows once our lines have waited behind a large write of the program's own.
import { describe, expect, test } from "vitest";
import { run } from "../support/processes.js";

const BYTES = 4_000_000;
const large = (stream) => `process.${stream}.write("x".repeat(${BYTES}) + "\\n");`;

// On Windows a pipe has no queue.
describe.skipIf(process.platform === "win32").concurrent("after a wait", () => {
  test("the lines that are written no longer count towards the limit of 1 MiB", async () => {
    const { stderr } = await run(`for (let round = 0; round < 4; round++) {
      ${large("stderr")}
      for (let n = 0; n < 600; n++) Loggers.forName("a").info("Some words. ".repeat(80));
      await Loggers.flush();
    }`);
    const lines = stderr.trimEnd().split("\n");
    const hostsLengths = lines.filter((line) => line.startsWith("x")).map(({ length }) => length);
    expect(hostsLengths).toEqual(Array(4).fill(BYTES));
    expect(lines).toHaveLength(4 * 601);
  });

  test("a line from the program's own drain listener does not pass those that wait", async () => {
    const { stdout } = await run(`${large("stdout")}
      const log = Loggers.forName("a", pinoFactory());
      log.info("First");
      process.stdout.prependOnceListener("drain", () => log.info("Second"));`);
    expect(stdout.match(/First|Second/g)).toEqual(["First", "Second"]);
  });
});
