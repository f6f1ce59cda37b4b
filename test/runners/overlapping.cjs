const assert = require("node:assert");

/** Declares two tests that log through one logger, and that end only if they run at the same time. */
module.exports = (test, captureLogs, log) => {
  let arrived = 0;
  let release;
  const bothArrived = new Promise((resolve) => {
    release = resolve;
  });
  for (const id of [1, 2]) {
    test(`test ${id} sees its own records`, () =>
      captureLogs(async (logs) => {
        log.debug("Before [id={}]", id);
        if (++arrived === 2) release();
        await bothArrived;
        log.info("After [id={}]", id);
        const messages = logs.records.map(({ message }) => message).join();
        assert.strictEqual(messages, `Before [id=${id}],After [id=${id}]`);
      }));
  }
};
