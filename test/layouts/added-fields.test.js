// A user's layout may add to a record what the facade never would, and pass it on.
import { consoleFactory, Loggers } from "ignite-logging";
import * as layouts from "ignite-logging/layouts";
import { expect, test } from "vitest";
import { sink } from "../support/backends.js";

test.for(Object.entries(layouts))("%s leaves out a field that is undefined", ([name, make]) => {
  const { stream, lines } = sink();
  const layout = make();
  const added = { missing: undefined, ratio: Number.NaN };
  const format = (record) => layout({ ...record, fields: { ...record.fields, ...added } });
  const log = Loggers.forName("a", consoleFactory({ format, destination: stream }));
  log.info("Hi");
  log.info("Large", { text: "a".repeat(1e6) });
  expect(lines.map((line) => line.includes("missing"))).toEqual([false, false]);
  if (!/dev|text/.test(name)) expect(JSON.parse(lines[0]).ratio).toBe(null);
});
