import { Loggers } from "ignite-logging";
import { expect, onTestFinished, test } from "vitest";
import { TableStore } from "../server/table-store.js";

/**
 * @param {string[]} lines
 * @returns {import("ignite-logging").LoggerFactory}
 */
function arrayFactory(lines) {
  return {
    forName: (name) => ({
      isEnabled: (level) => level !== "trace",
      log(record) {
        lines.push(`${record.level} ${name}: ${record.message}`);
      },
    }),
  };
}

test("a component that logs at module level writes to the backend of the test", () => {
  /** @type {string[]} */
  const lines = [];
  onTestFinished(Loggers.setDefaultFactory(arrayFactory(lines)));

  new TableStore().create("orders");

  expect(lines).toEqual(["info server.table: Table was created [tableName=orders, tables=1]"]);
});
