import type { Level, LogBackend, LogRecord } from "../contract.js";
import { type Draft, draftOf } from "../record/draft.js";
import { ORIGINS, originsOf, setOrigins, type WithOrigins } from "../record/originals.js";
import { standInFor } from "../value/error-stand-in.js";
import { isError } from "../value/kinds.js";
import type { Origin } from "../value/origin.js";

/** What the objects around a record's text take, and around each of its origins, as measured. */
const RECORD_BYTES = 400;
const ORIGIN_BYTES = 200;
const CHARACTER_BYTES = 2;

/**
 * A record that keeps nothing of the caller's alive. Its values are one JSON text, since a slice of
 * a string would keep the whole, and what the output's serializers need of the originals is done.
 */
export class PackedRecord {
  readonly bytes: number;
  readonly #head: Partial<LogRecord>;
  readonly #json: string;
  readonly #origins: Origin[] | undefined;
  /** An empty instance of the error's class. */
  readonly #errorLike: object | undefined;

  constructor(record: WithOrigins, backend: LogBackend) {
    const { template, message, fields, errorData, params, doubt, error, ...head } = record;
    head[ORIGINS] &&= undefined;
    this.#head = head;
    this.#json = JSON.stringify([template, message, fields, { errorData, params, doubt }]);
    this.#errorLike = isError(error) ? Object.create(Object.getPrototypeOf(error)) : undefined;
    this.bytes = RECORD_BYTES + this.#json.length * CHARACTER_BYTES;

    const given = originsOf(record);
    if (!given.length && !errorData) return;
    // No field has the key `err`, so that one stands for the record's error.
    const all = errorData
      ? [...given, { key: "err", name: "err", value: error, copy: null }]
      : given;
    const origins = all.map(
      (origin): Origin => ({ ...origin, results: [...(origin.results ?? [])] }),
    );
    const draft = draftOf(record);
    setOrigins(draft, origins);
    backend.prepare?.(draft);
    this.#origins = origins.map(({ key, name, value, copy, results, isGone }) => ({
      key,
      name,
      // Only whether it was the record's error.
      value: value === error,
      copy: null,
      // A primitive is its own copy, so nothing of it is lost.
      ...((value !== copy || isGone) && { results, isGone: true }),
    }));
    for (const { key, results = [] } of this.#origins) {
      this.bytes += ORIGIN_BYTES + key.length * CHARACTER_BYTES;
      for (const { json = "" } of results)
        this.bytes += ORIGIN_BYTES + json.length * CHARACTER_BYTES;
    }
  }

  get level(): Level {
    return this.#head.level as Level;
  }

  unpack(): LogRecord {
    const [template, message, fields, rest] = JSON.parse(this.#json);
    const record: Draft = { ...this.#head, template, message, fields, ...rest };
    const { errorData } = record;
    if (errorData)
      record.error = this.#errorLike ? standInFor(errorData, this.#errorLike) : errorData;
    const origins = this.#origins?.map((origin) => {
      const copy = fields[origin.key];
      return { ...origin, copy, value: origin.isGone ? origin.value && record.error : copy };
    });
    if (origins) setOrigins(record, origins);
    return record;
  }
}
