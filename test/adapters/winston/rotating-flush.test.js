// A flush meets the rotation of a File transport with `maxsize`.
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { Loggers } from "ignite-logging";
import { winstonFactory } from "ignite-logging/winston";
import { expect, test } from "vitest";
import winston from "winston";
import { linesOf, scratchFile } from "../../support/processes.js";

test.for([
  ["a burst", [1, 400]],
  ["many small rounds", Array(40).fill(30)],
])("each flush after %s resolves with every record written", async ([, counts], context) => {
  const filename = scratchFile(context);
  const transports = [new winston.transports.File({ filename, maxsize: 20_000 })];
  const factory = winstonFactory(winston.createLogger({ transports }));
  const log = Loggers.forName("a", factory);
  const files = () => readdirSync(dirname(filename)).map((name) => join(dirname(filename), name));
  let total = 0;
  for (const count of counts) {
    for (let n = 0; n < count; n++) log.info("Line {}", total++);
    await factory.flush();
    expect(files().flatMap(linesOf)).toHaveLength(total);
  }
  // Until the last rotation is done, since the folder goes with the test.
  await expect.poll(() => files().length > 1 && !transports[0]._opening).toBe(true);
});
