import { setTimeout as sleep } from "node:timers/promises";
import { captureLogs } from "ignite-logging/testing";
import { expect, test } from "vitest";
import { TableStore } from "../server/table-store.js";

test.concurrent.for(["orders", "customers"])("the test of %s sees its own records", (tableName) =>
  captureLogs(async (logs) => {
    new TableStore().create(tableName);
    await sleep(10);

    expect(logs.records).toMatchObject([{ fields: { tableName } }]);
  }),
);
