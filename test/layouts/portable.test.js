import { consoleFactory, Loggers } from "ignite-logging";
import { portableLayout } from "ignite-logging/layouts";
import { expect, test, vi } from "vitest";
import { behindWrapper, sink } from "../support/backends.js";

test("portableLayout writes the same on both paths, and keeps its own keys", () => {
  vi.spyOn(Date, "now").mockReturnValue(0);
  const { stream, lines } = sink();
  const factory = consoleFactory({
    format: portableLayout({ template: true }),
    destination: stream,
  });
  for (const log of [factory, behindWrapper(factory)].map((each) => Loggers.forName("a", each))) {
    log.info('Paid "{}" [id={}]', "x", 7);
    log.info("Paid", { timestamp: 1, template: 2 });
  }
  const start = '{"level":"info","timestamp":"1970-01-01T00:00:00.000Z","logger":"a","template":';
  const expected = [
    `${start}"Paid \\"{}\\" [id={}]","id":7,"msg":"Paid \\"x\\" [id=7]"}\n`,
    `${start}"Paid","timestamp_":1,"template_":2,"msg":"Paid"}\n`,
  ];
  expect(lines).toEqual([...expected, ...expected]);
  expect(() => portableLayout({ template: 1 })).toThrow(/template as a boolean/);
});
