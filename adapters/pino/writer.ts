import type { Logger } from "pino";
import {
  type Hidden,
  type HiderOf,
  hideAsOutputWould,
  type JsonOutput,
  lendError,
  renameTaken,
  reportUnwritten,
} from "../../src/adapter-kit.js";
import { type ErrorData, type LogRecord, rankOf } from "../../src/contract.js";
import { allSerializers } from "./standard-functions.js";
import { mayBeTraced } from "./tracing.js";
import { looksLikeRequest, openLevel, type PinoView, type Serializers } from "./view.js";

/** What a logger's backends have in common. */
export interface Target {
  readonly logger: Logger;
  /** By rank. */
  readonly levelNames: readonly string[];
  readonly hiderOf: HiderOf;
  /** Throws if an output has failed. */
  checkOutputs?(): void;
}

/** Writes one name's records through the user's logger as it is bound now, at any level. */
export class PinoWriter {
  readonly view: PinoView;
  readonly name: string;
  readonly #target: Target;
  readonly #writeDirectly: ((record: LogRecord) => void) | undefined;
  readonly #output: JsonOutput | undefined;
  #child: Logger | undefined;
  /** By rank. pino empties the methods below its level, so each is taken at its own. */
  readonly #methods: ReturnType<typeof openLevel>[] = [];
  /** What pino is being given, for the serializers that it calls meanwhile. */
  #given: Hidden["uncensored"] | undefined;

  constructor(target: Target, view: PinoView, name: string) {
    this.view = view;
    this.#target = target;
    this.name = name;
    const writeDirectly = view.directWriterFor?.(name);
    this.#writeDirectly = writeDirectly;
    const { reserves } = view;
    this.#output = writeDirectly &&
      reserves && {
        reserves,
        log(record) {
          writeDirectly(record);
          target.checkOutputs?.();
        },
      };
  }

  /** Unless some part of pino has to see every record. */
  get jsonOutput(): JsonOutput | undefined {
    return mayBeTraced() ? undefined : this.#output;
  }

  write(record: LogRecord): void {
    const hidden = hideAsOutputWould(record, this.view, this.#target.hiderOf);
    try {
      this.#write(hidden?.record ?? record, hidden?.uncensored, record.errorData);
    } catch (failure) {
      if (!this.view.areRulesKnown) throw failure;
      // The facade's own report would leave every value out.
      const shown = hidden?.record ?? record;
      const isSecret = this.view.censor?.covers("msg");
      reportUnwritten(failure, isSecret ? { ...shown, message: "[Redacted]" } : shown);
    }
  }

  #write(
    record: LogRecord,
    uncensored: Hidden["uncensored"] | undefined,
    errorData?: ErrorData,
  ): void {
    const { taken } = this.view;
    // A serializer or `redact` has made something else of the error, and only pino writes that at `err`.
    const isErrorReplaced = uncensored && "err" in record.fields;
    const needsPino = isErrorReplaced || mayBeTraced();
    if (this.#writeDirectly && !needsPino) {
      const fields = renameTaken(record.fields, taken);
      this.#writeDirectly(fields === record.fields ? record : { ...record, fields });
    } else {
      const fields = renameTaken((uncensored ?? record).fields, taken);
      const error = uncensored ? uncensored.error : errorData;
      const isErrorSerialized = uncensored?.isErrorSerialized;
      const given = { fields, error, isErrorSerialized };
      const data = isErrorSerialized ? errorData : (error as ErrorData | undefined);
      if (data)
        lendError(data, record.error, (lent) => this.#writeThroughPino(record, given, lent));
      else this.#writeThroughPino(record, given);
    }
    this.#target.checkOutputs?.();
  }

  #writeThroughPino(record: LogRecord, given: Hidden["uncensored"], error?: Error): void {
    const { view } = this;
    this.#child ??= view.childFor(this.name, this.#passingSerializers());
    let child = this.#child;
    const rank = rankOf(record.level);
    this.#methods[rank] ??= openLevel(child, this.#target.levelNames[rank] as string);

    // A copy, as a formatter or hook may change what it is given.
    let object: Record<string, unknown> = view.escapesKeys
      ? { ...given.fields }
      : escapeKeys(given.fields);
    if (error) object[view.errorKey] = error;
    // A mixin or hook may log in its turn.
    const outer = this.#given;
    this.#given = given;
    try {
      if (looksLikeRequest(object)) {
        const { socket, ...others } = object;
        child = child.child({ socket });
        object = others;
      }
      view.setTime?.(record.time);
      // Exactly two arguments: with a third, pino would expand `%s` in the message.
      this.#methods[rank].call(child, object, record.message);
    } finally {
      this.#given = outer;
    }
  }

  /** They let the record's own values pass, which are serialized already, but not a mixin's. */
  #passingSerializers(): Serializers {
    const all = allSerializers(this.#target.logger);
    const { errorKey } = this.view;
    const passing: Serializers = Object.create(null);
    for (const [key, serializer] of all) {
      passing[key] = (value) =>
        Object.hasOwn(this.#given?.fields ?? {}, key) ? value : serializer(value);
    }
    const forOthers = all.get(errorKey) ?? all.get("err");
    passing[errorKey] = (value) => {
      if (this.#given?.isErrorSerialized) return this.#given.error;
      if (!this.#given?.error) return forOthers ? forOthers(value) : value;
      // With whatever a formatter has changed on it, as plain data for `redact`.
      return (value as { toJSON?(): unknown } | null)?.toJSON?.() ?? value;
    };
    return passing;
  }
}

function escapeKeys(fields: object): Record<string, unknown> {
  const entries = Object.entries(fields);
  return Object.fromEntries(
    entries.map(([key, value]) => [JSON.stringify(key).slice(1, -1), value]),
  );
}
