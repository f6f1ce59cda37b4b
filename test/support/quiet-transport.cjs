const { Writable } = require("node:stream");

/** A pino transport that the adapter knows nothing about. */
module.exports = () => new Writable({ write: (_line, _encoding, done) => done() });
