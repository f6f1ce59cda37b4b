import type { JsonObject, JsonValue, Level, LogRecord } from "../contract.js";

/** The end of the shortcut: a backend that gives its records to `finishJsonLine`. */
export interface JsonOutput {
  log(record: LogRecord): unknown;
  /** Whether it would rename or change a field of this name. The same function always answers the same. */
  readonly reserves: (key: string) => boolean;
}

/** A record that is JSON already. Only its output sees it, and the report if that fails. */
export class JsonRecord implements LogRecord {
  readonly output: JsonOutput;
  readonly level: Level;
  readonly logger: string;
  readonly time = Date.now();
  readonly template: string;
  /** The end of a line, from the comma before the first field. */
  readonly json: string;
  readonly #args: readonly unknown[];
  readonly #anchorCount: number;

  constructor(
    call: Pick<LogRecord, "level" | "logger"> & { args: readonly unknown[] },
    output: JsonOutput,
    template: string,
    anchorCount: number,
    json: string,
  ) {
    this.output = output;
    this.level = call.level;
    this.logger = call.logger;
    this.template = template;
    this.json = json;
    this.#args = call.args;
    this.#anchorCount = anchorCount;
  }

  // The rest is for the report of a failed write. That may come after the caller has changed its
  // objects, so it reads the line.

  get params(): JsonValue[] {
    return this.#args.slice(0, this.#anchorCount) as JsonValue[];
  }

  get fields(): JsonObject {
    const { msg: _, ...fields } = this.#parse();
    return fields;
  }

  get message(): string {
    return this.#parse().msg as string;
  }

  #parse(): JsonObject {
    return JSON.parse(`{${this.json.slice(1)}`);
  }
}
