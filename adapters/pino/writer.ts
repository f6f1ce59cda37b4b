import type { Logger } from "pino";
import type { LogRecord } from "../../src/contract.js";
import { rankOf } from "../../src/level.js";
import { renameTaken } from "../../src/message/rename-fields.js";
import { freeKey } from "../../src/value/keys.js";
import { directTest, directWriter } from "./direct.js";
import { errorWriter, withoutErrorSerializers } from "./errors.js";
import type { PinoInternals } from "./internals.js";

type Method = (this: Logger, object: object, message: string) => void;

/**
 * Writes records through the user's logger as it is bound now, at any level. Every adjustment is
 * made on an object derived from the logger, so the logger itself is unchanged.
 */
export class PinoWriter {
  readonly #base: Logger;
  readonly #methods: Method[];
  readonly #taken: Set<string>;
  readonly #errorKey: string;
  readonly #writeError: ReturnType<typeof errorWriter>;
  readonly #canWriteDirectly: (record: LogRecord) => boolean;
  readonly #makeDirectWriter: (child: Logger) => (record: LogRecord) => void;
  #time = Number.NaN;
  #timeText = "";

  constructor(logger: Logger, internals: PinoInternals, levelNames: string[]) {
    const base: Logger = Object.create(logger);
    // The user's level-change listeners are inherited, and what happens here is not for them.
    base.emit = () => false;
    this.#base = base;
    this.#methods = openMethods(base, internals, levelNames);
    this.#canWriteDirectly = directTest(logger, internals);
    this.#makeDirectWriter = (child) => directWriter(child, internals, levelNames);

    const errorKey = internals.get(logger, "errorKey");
    const serializers = internals.get(logger, "serializers");
    this.#errorKey = errorKey;
    this.#writeError = errorWriter(serializers[errorKey] ?? serializers.err);
    internals.set(base, "serializers", withoutErrorSerializers(serializers, errorKey));
    // In older versions this has a prototype, where a field named `toString` finds a stringifier.
    const stringifiers = Object.assign(Object.create(null), internals.get(logger, "stringifiers"));
    internals.set(base, "stringifiers", stringifiers);

    const bindings = JSON.parse(`{${internals.get(logger, "chindings").slice(1)}}`);
    if (Object.hasOwn(bindings, "logger")) {
      const { logger: bound, ...others } = bindings;
      const moved = { ...others, [freeKey("logger", bindings)]: bound };
      internals.set(base, "chindings", `,${JSON.stringify(moved).slice(1, -1)}`);
    }
    this.#taken = takenKeys(base, internals);

    // The record has the time already, and its text lasts for a millisecond.
    if (internals.get(logger, "time").name === "epochTime") {
      internals.set(base, "time", () => this.#timeText);
    }
  }

  forName(name: string): (record: LogRecord) => void {
    const child = this.#base.child({ logger: name });
    const writeDirectly = this.#makeDirectWriter(child);
    return (record) => {
      if (record.time !== this.#time) {
        this.#time = record.time;
        this.#timeText = `,"time":${record.time}`;
      }
      const fields = renameTaken(record.fields, this.#taken);
      const renamed = fields === record.fields ? record : { ...record, fields };
      if (this.#canWriteDirectly(renamed)) writeDirectly(renamed);
      else this.#writeThroughPino(child, renamed);
    };
  }

  #writeThroughPino(child: Logger, record: LogRecord): void {
    let object: Record<string, unknown> = record.fields;
    if (record.errorData) {
      object = Object.assign({}, object);
      object[this.#errorKey] = this.#writeError(record.errorData, record.error);
    }
    let target = child;
    if (object.method && object.headers && object.socket) {
      // pino would take the object for a request and lose its other fields.
      const { socket, ...others } = object;
      target = child.child({ socket });
      object = others;
    }
    // Exactly two arguments: with a third, pino would expand `%s` in the message.
    (this.#methods[rankOf(record.level)] as Method).call(target, object, record.message);
  }
}

/** pino empties the methods below its level, so they are taken from a copy with no threshold. */
function openMethods(logger: Logger, internals: PinoInternals, levelNames: string[]): Method[] {
  const open: Logger = Object.create(logger);
  internals.set(open, "levelComp", () => true);
  open.level = levelNames[0] as string;
  return levelNames.map((name) => Reflect.get(open, name));
}

/** The keys that pino writes itself, next to the fields. */
function takenKeys(logger: Logger, internals: PinoInternals): Set<string> {
  const taken = new Set([internals.get(logger, "errorKey")]);
  if (internals.get(logger, "nestedKey")) return taken;
  taken.add(internals.get(logger, "messageKey"));
  const members = internals.get(logger, "time")() + internals.get(logger, "chindings");
  for (const start of Object.values(internals.get(logger, "lsCache"))) {
    // A level formatter may write no key at all.
    const line = `${start === "{" ? '{"level":0' : start}${members}}`;
    for (const key of Object.keys(JSON.parse(line))) taken.add(key);
  }
  return taken;
}
