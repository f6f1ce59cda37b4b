const { Writable } = require("node:stream");

/** A pino transport that accepts a write, and fails it later. */
module.exports = ({ afterMs }) =>
  new Writable({ write: (_line, _encoding, done) => setTimeout(done, afterMs, new Error("late")) });
