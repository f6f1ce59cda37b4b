const { appendFileSync } = require("node:fs");
const { Writable } = require("node:stream");

/** A pino transport that takes 20 ms for each batch. */
module.exports = ({ destination }) =>
  new Writable({
    writev(batch, done) {
      setTimeout(() => {
        appendFileSync(destination, batch.map(({ chunk }) => chunk).join(""));
        done();
      }, 20);
    },
  });
