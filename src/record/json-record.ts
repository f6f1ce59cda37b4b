import type { JsonObject, JsonValue, Level, LogRecord } from "../contract.js";

/** The end of the shortcut: a backend that gives its records to `finishJsonLine`. */
export interface JsonOutput {
  log(record: LogRecord): unknown;
  /** It would rename or change a field of this name. */
  touches?(key: string): boolean;
}

/** A record that is JSON already. Only its output sees it, and the report if that fails. */
export class JsonRecord implements LogRecord {
  readonly output: JsonOutput;
  readonly level: Level;
  readonly logger: string;
  readonly time = Date.now();
  readonly template: string;
  /** For each anchor, its field if any. */
  readonly anchorKeys: readonly (string | undefined)[];
  /** The end of a line, from the comma before the first field. */
  json = "";
  readonly #args: readonly unknown[];

  constructor(
    call: Pick<LogRecord, "level" | "logger"> & { args: readonly unknown[] },
    output: JsonOutput,
    template: string,
    anchorKeys: JsonRecord["anchorKeys"],
  ) {
    this.output = output;
    this.level = call.level;
    this.logger = call.logger;
    this.template = template;
    this.anchorKeys = anchorKeys;
    this.#args = call.args;
  }

  add(json: string): this {
    this.json += json;
    return this;
  }

  get params(): JsonValue[] {
    return this.#args.slice(0, this.anchorKeys.length) as JsonValue[];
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
