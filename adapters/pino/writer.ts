import type { Logger } from "pino";
import { reportFailure } from "../../src/backend/notices.js";
import type { LogRecord } from "../../src/contract.js";
import { rankOf } from "../../src/contract.js";
import { renameTaken } from "../../src/record/rename-fields.js";
import { dataOf, standInFor } from "../../src/value/error-stand-in.js";
import { forReport, type Hidden, hideAsPinoWould, isAffected, type Rules } from "./hiding.js";
import { quieten } from "./public-view.js";
import { type Serializer, type Serializers, serializersOf } from "./serializers.js";
import type { PinoView } from "./view.js";

type Method = (this: Logger, object: object, message: string) => void;

/** Writes one name's records through the user's logger as it is bound now, at any level. */
export class PinoWriter {
  readonly view: PinoView;
  readonly #name: string;
  readonly #levelNames: readonly string[];
  readonly #checkOutputs: (() => void) | undefined;
  readonly #serializers: Serializers;
  readonly #rules: Rules;
  readonly #hasRules: boolean;
  readonly #writeDirectly: ((record: LogRecord) => boolean) | undefined;
  #child: Logger | undefined;
  /** By rank. */
  readonly #methods: Method[] = [];
  /** What pino is being given, for the serializers that it calls meanwhile. */
  #record: LogRecord | undefined;
  #error: Hidden["error"];

  constructor(
    logger: Logger,
    view: PinoView,
    name: string,
    levelNames: readonly string[],
    checkOutputs: (() => void) | undefined,
  ) {
    this.view = view;
    this.#name = name;
    this.#levelNames = levelNames;
    this.#checkOutputs = checkOutputs;
    this.#serializers = serializersOf(logger);
    const { users } = this.#serializers;
    const { censor, errorKey, taken } = view;
    this.#rules = { serializers: users, censor, errorKey, taken };
    this.#hasRules = users.size > 0 || !!censor;
    if (!users.has("msg") && !users.has("logger"))
      this.#writeDirectly = view.directWriterFor?.(name);
  }

  write(record: LogRecord): void {
    if (this.#hasRules && isAffected(record, this.#rules)) this.#writeHidden(record);
    else this.#write(record, undefined);
  }

  #writeHidden(record: LogRecord): void {
    const hidden = hideAsPinoWould(record, this.#rules);
    try {
      this.#write(hidden.record, hidden.error);
    } catch (failure) {
      // The facade's own report would show what pino hides.
      reportFailure(failure, forReport(hidden, this.#rules));
    }
  }

  #write(given: LogRecord, error: Hidden["error"]): void {
    const fields = renameTaken(given.fields, this.#rules.taken);
    const record = fields === given.fields ? given : { ...given, fields };
    if (error || !this.#writeDirectly?.(record)) this.#writeThroughPino(record, error);
    this.#checkOutputs?.();
  }

  #writeThroughPino(record: LogRecord, error: Hidden["error"]): void {
    this.#child ??= quieten(this.view.childFor(this.#name, this.#passingSerializers()));
    const rank = rankOf(record.level);
    const method = this.#methods[rank] ?? this.#openMethod(this.#child, rank);
    // A copy, as a formatter or hook may change what it is given.
    let object: Record<string, unknown> = { ...record.fields };
    if (record.errorData) object[this.#rules.errorKey] = standInFor(record.errorData, record.error);

    // A mixin or hook may log in its turn.
    const outerRecord = this.#record;
    const outerError = this.#error;
    this.#record = record;
    this.#error = error;
    try {
      let target = this.#child;
      if (object.method && object.headers && object.socket) {
        // pino would take the object for a request and lose its other fields.
        const { socket, ...others } = object;
        target = target.child({ socket });
        object = others;
      }
      this.view.setTime?.(record.time);
      // Exactly two arguments: with a third, pino would expand `%s` in the message.
      method.call(target, object, record.message);
    } finally {
      this.#record = outerRecord;
      this.#error = outerError;
    }
  }

  /** pino empties the methods below its level, so each is taken while the child is at its own. */
  #openMethod(child: Logger, rank: number): Method {
    const name = this.#levelNames[rank] as string;
    child.level = name;
    this.#methods[rank] = Reflect.get(child, name);
    return this.#methods[rank] as Method;
  }

  /** They let the record's own values pass, which are serialized already, but not a mixin's. */
  #passingSerializers(): Record<string, Serializer> {
    const { all } = this.#serializers;
    const { errorKey } = this.#rules;
    const passing: Record<string, Serializer> = Object.create(null);
    for (const [key, serializer] of all) {
      passing[key] = (value) =>
        Object.hasOwn(this.#record?.fields ?? {}, key) ? value : serializer(value);
    }
    const forOthers = all.get(errorKey) ?? all.get("err") ?? dataOf;
    passing[errorKey] = (value) => {
      if (!this.#record?.errorData) return forOthers(value);
      return this.#error ? this.#error.serialized : dataOf(value);
    };
    return passing;
  }
}
