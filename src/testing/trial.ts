import { checkBackend, toFactory } from "../checks.js";
import type {
  Level,
  LogBackend,
  LoggerFactory,
  LoggerFactoryLike,
  LogRecord,
} from "../contract.js";
import { LEVELS } from "../contract.js";
import { createRecord } from "../record/create-record.js";
import { sameData } from "../value/same-data.js";

/** A written record: a JSON line, or an object in that layout. */
type Entry = string | object;

/** A fresh factory, and the way to read back what it has written. */
export interface FactoryUnderTest {
  /** The factory to check, with nothing written yet. */
  factory: LoggerFactoryLike;
  /** Called after `flush`. One entry per record, or the whole output as JSON lines. */
  read(): string | readonly Entry[] | Promise<string | readonly Entry[]>;
}

export type Written = Record<string, unknown>;

/** A broken expectation, as opposed to something that the backend threw. */
export class Mismatch extends Error {}

export function expectSame(what: string, actual: unknown, expected: unknown): void {
  if (sameData(actual, expected)) return;
  throw new Mismatch(`${what} is ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`);
}

/** Counted in the text, because parsing keeps only the last of two equal keys. */
function topLevelKeys(line: string): string[] {
  const keys: string[] = [];
  let depth = 0;
  for (const [token, text, colon] of line.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g)) {
    if (token === "{") depth++;
    else if (token === "}") depth--;
    else if (colon && depth === 1) keys.push(JSON.parse(text as string));
  }
  return keys;
}

function parseEntry(entry: Entry): Written {
  if (typeof entry !== "string") return entry as Written;
  let written: Written;
  try {
    written = JSON.parse(entry);
  } catch {
    throw new Mismatch(`this line is not JSON: ${entry}`);
  }
  const twice = topLevelKeys(entry).find((key, index, keys) => keys.indexOf(key) !== index);
  if (twice !== undefined) throw new Mismatch(`the key "${twice}" is written twice: ${entry}`);
  return written;
}

/** One check's use of a factory. It calls the backend directly, so that nothing hides a throw. */
export class Trial {
  static readonly LOGGER = "conformance.check";
  readonly #subject: FactoryUnderTest;
  readonly #factory: LoggerFactory;
  readonly backend: LogBackend;

  constructor(subject: FactoryUnderTest) {
    this.#subject = subject;
    this.#factory = toFactory(subject.factory);
    this.backend = this.backendFor(Trial.LOGGER);
  }

  backendFor(name: string): LogBackend {
    return checkBackend(this.#factory.forName(name));
  }

  /** Those that the backend does not declare closed. */
  get writableLevels(): Level[] {
    return LEVELS.filter((level) => !this.backend.whyClosed?.(level));
  }

  record(message: string, ...args: unknown[]): LogRecord {
    return createRecord("error", Trial.LOGGER, message, args);
  }

  /** Logs the records, flushes, and returns all that the factory has written. */
  async write(records: LogRecord[], backend = this.backend): Promise<Written[]> {
    await Promise.all(records.map((record) => backend.log(record)));
    await this.#factory.flush?.();
    const output = await this.#subject.read();
    const entries = typeof output === "string" ? output.split(/\r?\n/).filter(Boolean) : output;
    return entries.map(parseEntry);
  }

  async writeOne(record: LogRecord): Promise<Written> {
    const written = await this.write([record]);
    expectSame("the number of entries", written.length, 1);
    return written[0] as Written;
  }
}
