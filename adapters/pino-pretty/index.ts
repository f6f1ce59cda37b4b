import pino, { type DestinationStream } from "pino";
import pretty, { type PrettyOptions } from "pino-pretty";
import { expectThat } from "../../src/checks.js";
import { wantsColour } from "../../src/console/environment.js";
import type { JsonObject, JsonValue, LoggerFactory } from "../../src/contract.js";
import { LEVELS } from "../../src/contract.js";
import { escapeControls, INDENT } from "../../src/layouts/terminal.js";
import { parseThreshold, type Threshold } from "../../src/levels/level-spec.js";
import { renameTaken } from "../../src/record/rename-fields.js";
import { freeKey } from "../../src/value/keys.js";
import { limitText } from "../../src/value/limits.js";
import { factoryOver } from "../pino/index.js";

export interface PrettyFactoryOptions extends PrettyOptions {
  /** `info` by default. */
  level?: Threshold;
}

/** Fields that pino-pretty would hide or put in the header; `stack` can hide all the others. */
const TAKEN = new Set(["name", "caller", "timestamp", "stack"]);
/** Keys that mislead the copy that pino-pretty makes of each record. */
const MISLEADING = new Set(["__proto__", "constructor"]);
const UNINDENTED_LINE = new RegExp(`\n(?!${INDENT}|$)`, "g");

/** Done before pino-pretty runs: afterwards its colours could not be told from a value's. */
function escapeAll(value: JsonValue): JsonValue {
  if (typeof value === "string") {
    const text = escapeControls(value);
    // pino-pretty takes seconds over millions of escapes.
    return text === value ? value : limitText(text);
  }
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return value.map(escapeAll);
  const escaped: JsonObject = {};
  for (const [key, item] of Object.entries(value)) {
    escaped[freeKey(escapeControls(key), escaped, MISLEADING)] = escapeAll(item);
  }
  return escaped;
}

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

  function prettify(line: string): string {
    const entry = escapeAll(JSON.parse(line)) as JsonObject;
    // Below `minimumLevel` there is no text.
    const text: string | undefined = format({ ...renameTaken(entry, TAKEN), name: entry.logger });
    return text?.replace(UNINDENTED_LINE, `\n${INDENT}`) ?? "";
  }

  const output = openDestination(options);
  const hooks = { streamWrite: prettify };
  return factoryOver(pino<never>({ level: threshold, messageKey, hooks }, output), output);
}
