import { Writable } from "node:stream";
import { consoleFactory, Loggers } from "ignite-logging";
import { pinoFactory } from "ignite-logging/pino";
import { prettyFactory } from "ignite-logging/pino-pretty";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { winstonFactory } from "ignite-logging/winston";
import pino from "pino";
import winston from "winston";

export const LEVELS = ["trace", "debug", "info", "warn", "error"];

/** A real stream that keeps each write. */
export function sink() {
  const lines = [];
  const stream = new Writable({
    write(chunk, _encoding, done) {
      lines.push(chunk.toString());
      done();
    },
  });
  return { stream, lines, entries: () => lines.map((line) => JSON.parse(line)) };
}

export function winstonInto(stream, options) {
  const transports = [new winston.transports.Stream({ stream })];
  return winston.createLogger({ transports, ...options });
}

const over = (makeFactory) => () => {
  const output = sink();
  const factory = makeFactory(output.stream);
  return { ...output, factory, log: Loggers.forName("test", factory) };
};

export const JSON_BACKENDS = Object.entries({
  "console JSON": over((destination) =>
    consoleFactory({ format: "json", levels: "trace", destination }),
  ),
  pino: over((stream) => pinoFactory(pino({ level: "trace" }, stream))),
  winston: over((stream) => winstonFactory(winstonInto(stream, { level: "silly" }))),
});

export const TEXT_BACKENDS = Object.entries({
  "console text": over((destination) => consoleFactory({ levels: "trace", destination })),
  "pino-pretty": over((destination) => prettyFactory({ level: "trace", destination })),
});

export const ALL_BACKENDS = [...JSON_BACKENDS, ...TEXT_BACKENDS];

/** What each backend writes when `act` logs through it. */
export function onEveryBackend(act, wrap = (factory) => factory) {
  return ALL_BACKENDS.map(([, make]) => {
    const { factory, lines } = make();
    act(Loggers.forName("test", wrap(factory)));
    // Or a test that looks for no secret would pass on no line.
    if (!lines.length) throw new Error("nothing was written");
    return lines.join("");
  });
}

/** A wrapper as a user would write it, which sends every call down the general path. */
export const behindWrapper = (factory) => (name) => {
  const backend = factory.forName(name);
  return { ...backend, log: (record) => backend.log(record) };
};

export function inMemory(wrap = (factory) => factory) {
  const logs = new MemoryLoggerFactory();
  return { logs, records: logs.records, log: Loggers.forName("test", wrap(logs)) };
}

/** The one record that a call gives. */
export function recordOf(...args) {
  const { log, records } = inMemory();
  log.info(...args);
  if (records.length !== 1) throw new Error(`the call gave ${records.length} records`);
  return records[0];
}

/** An entry's top-level keys as they stand in the line, repeats included. */
export function keysInLine(line) {
  let flat = line.trim().slice(1, -1);
  const strings = [];
  flat = flat.replace(/"(?:[^"\\]|\\.)*"/g, (text) => `#${strings.push(text) - 1}`);
  while (flat.includes("{")) flat = flat.replace(/\{[^{}]*\}/g, "0");
  return [...flat.matchAll(/#(\d+):/g)].map(([, index]) => JSON.parse(strings[index]));
}

/** A logger under the default set-up, with what it has written: as JSON lines and as records. */
export function underSetUp(options) {
  const { stream, lines } = sink();
  const logs = new MemoryLoggerFactory();
  const json = consoleFactory({ format: "json", destination: stream });
  const loggers = [json, logs].map((output) =>
    Loggers.forName("test", setUpLogging({ output, ...options })),
  );
  return (...args) => {
    for (const log of loggers) log.info(...args);
    const { error: _, ...record } = logs.records.at(-1);
    return { entry: JSON.parse(lines.at(-1)), everything: lines.at(-1) + JSON.stringify(record) };
  };
}
