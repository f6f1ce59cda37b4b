import pino, { type DestinationStream } from "pino";
import pretty, { type PrettyOptions } from "pino-pretty";
import {
  expectThat,
  formatForTerminal,
  isCallPlace,
  parseThreshold,
  renameTaken,
  type Threshold,
  wantsColour,
} from "../../src/adapter-kit.js";
import { type JsonObject, LEVELS, type LoggerFactory } from "../../src/contract.js";
import { factoryInto } from "../pino/index.js";

/** pino-pretty's own options, and a level. */
export interface PrettyFactoryOptions extends PrettyOptions {
  /** The least severe level that is written. `info` by default. */
  level?: Threshold;
}

/** Fields that pino-pretty would hide or put in the header; `stack` can hide all the others. */
const TAKEN_BESIDE_PLACE = new Set(["name", "timestamp", "stack"]);
/** The header is where a `caller` belongs that is a file and a line. */
const TAKEN = new Set([...TAKEN_BESIDE_PLACE, "caller"]);

function openDestination({ destination = 1, sync = true, append, mkdir }: PrettyOptions) {
  if (typeof destination !== "object") {
    return pino.destination({ dest: destination, sync, append, mkdir });
  }
  const isWritable = typeof destination?.write === "function";
  expectThat(isWritable, "a path, a descriptor or a destination with write(line)", destination);
  return destination as DestinationStream;
}

/** pino-pretty's layout, in this process. Synchronous unless `sync` is false. */
export function prettyFactory(options: PrettyFactoryOptions = {}): Required<LoggerFactory> {
  expectThat(options && typeof options === "object", "an options object", options);
  expectThat(pretty.prettyFactory, "pino-pretty 10 or later", "an older one");
  const { level = "info", destination = 1, messageKey = "msg", ignore = "hostname" } = options;
  const threshold = LEVELS[parseThreshold(level)] ?? "silent";

  const terminal: unknown =
    destination === 1 ? process.stdout : destination === 2 ? process.stderr : destination;
  const format = pretty.prettyFactory({
    ...options,
    colorize: options.colorize ?? wantsColour(Object(terminal)),
    // The name is shown in the header instead.
    ignore: `${ignore},logger`,
    // With a prototype, a field named `valueOf` would find a prettifier.
    customPrettifiers: Object.assign(Object.create(null), options.customPrettifiers),
    levelKey: "level",
    timestampKey: "time",
  });

  // Below `minimumLevel` there is no text.
  const prettify = (entry: JsonObject) =>
    format({
      ...renameTaken(entry, isCallPlace(entry.caller) ? TAKEN_BESIDE_PLACE : TAKEN),
      name: entry.logger,
    }) ?? "";
  return factoryInto(pino, openDestination(options), { level: threshold, messageKey }, (line) =>
    formatForTerminal(JSON.parse(line), prettify),
  );
}
