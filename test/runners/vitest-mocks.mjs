// Run by Vitest, from runners.test.js.
import { createWriteStream } from "node:fs";
import { devNull } from "node:os";
import { Loggers } from "ignite-logging";
import { expect, test, vi } from "vitest";

// As a set-up file would, before the package is loaded.
vi.hoisted(() => vi.useFakeTimers());
vi.mock("ignite-logging");

test("an automatic mock has Loggers", () => {
  Loggers.forName("a");
  expect(Loggers.forName).toHaveBeenCalledWith("a");
});

test("a spy sees a call, and a flush ends under fake timers", async () => {
  const actual = await vi.importActual("ignite-logging");
  const destination = createWriteStream(devNull);
  const factory = actual.consoleFactory({ destination });
  const log = actual.Loggers.forName("a", factory);
  const spy = vi.spyOn(log, "info");
  log.info("Hi");
  await factory.flush();
  expect([spy.mock.calls, destination.bytesWritten > 0]).toEqual([[["Hi"]], true]);
});
