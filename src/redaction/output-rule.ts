// Applies what an output hides where the output itself could not: under the name that the caller
// gave a field, on the original object, and in the message.
import type { ErrorData, JsonObject, JsonValue, LogRecord } from "../contract.js";
import { changeValues, type Shown, type ValueRule } from "../record/change-values.js";
import type { HiderOf } from "../record/hiders.js";
import { messageNameOf, originsOf } from "../record/originals.js";
import { parseTemplate, type Template } from "../record/template.js";
import { REDACTED } from "../value/credentials.js";
import { standInFor } from "../value/error-stand-in.js";
import { isErrorData, isJsonObject, peek } from "../value/kinds.js";
import type { Origin } from "../value/origin.js";
import { sameData } from "../value/same-data.js";
import { show } from "../value/show.js";
import { hideInCauses, mapItems, serializeCauses } from "./causes.js";
import { runSerializer, type Serializer } from "./serializers.js";

/** Hides parts of a value, by the key that it is written under. */
export interface Censor {
  /** False only if `apply` leaves every value under this key alone. */
  covers(key: string): boolean;
  apply(key: string, value: JsonValue): Shown;
}

/** How an output changes values as it writes them: first by a serializer, then by the censor. */
export interface OutputSettings {
  readonly serializers: ReadonlyMap<string, Serializer>;
  readonly censor: Censor | undefined;
  readonly errorKey: string;
  /** The output's own keys. A field of such a name is written with `_` appended. */
  readonly taken: ReadonlySet<string>;
}

export interface Hidden {
  /** The record as it is to be written. */
  readonly record: LogRecord;
  /**
   * The values for an output that censors again by the written key, which must not happen twice.
   * Their causes are hidden already, as the output would not reach those.
   */
  readonly uncensored: { fields: JsonObject; error?: Shown; isErrorSerialized?: boolean };
  /** The caller's own values, where no wrapper has changed them, for one that also serializes again. */
  readonly unserialized: ReadonlyMap<string, unknown>;
  /** Gives the record's error for such an output, with only its causes serialized and censored. */
  unserializedError(): ErrorData | undefined;
}

const mapMembers: typeof mapItems = (data, map) =>
  isJsonObject(data) ? mapItems(data, map) : data;

const errorSerializer = ({ serializers, errorKey }: OutputSettings) =>
  serializers.get(errorKey) ?? serializers.get("err");

class OutputRule implements ValueRule {
  readonly uncensored: Hidden["uncensored"] = { fields: {} };
  readonly unserialized = new Map<string, unknown>();
  readonly #record: LogRecord;
  readonly #settings: OutputSettings;
  readonly #hider: ReturnType<HiderOf>;
  readonly #origins = new Map<string, Origin>();
  #anchorKeys: Template["keys"] | undefined;

  constructor(record: LogRecord, settings: OutputSettings, hiderOf: HiderOf) {
    this.#hider = hiderOf(record);
    this.#record = record;
    this.#settings = settings;
    for (const origin of originsOf(record)) {
      if (!this.#origins.has(origin.key)) this.#origins.set(origin.key, origin);
    }
  }

  field(key: string, value: JsonValue): Shown {
    const { serializers, taken, errorKey } = this.#settings;
    const origin = this.#origins.get(key);
    const name = origin?.name ?? key;
    const written = taken.has(key) ? `${key}_` : key;
    const serializer =
      serializers.get(name) ??
      serializers.get(written) ??
      (name === errorKey ? serializers.get("err") : undefined);
    let shown: Shown = value;
    if (serializer && value !== REDACTED) {
      shown = runSerializer(
        serializer,
        { name, value: this.#original(origin, value), origin },
        this.#record,
        this.#hider,
      );
      if (serializers.has(written) && (!origin || (origin.copy === value && !origin.isGone)))
        this.unserialized.set(key, origin ? origin.value : value);
    } else if (name === "args" && Array.isArray(value)) {
      shown = this.#spares(value, origin);
    }
    if (name !== key) shown = this.#censored(name, shown);
    if (written !== key) shown = this.#censored(key, shown);
    shown = this.#causesCensored(written, shown);
    if (shown !== undefined) this.uncensored.fields[key] = shown;
    return this.#censorOnce(written, shown);
  }

  error(data: ErrorData, fields: JsonObject): Shown {
    const { errorKey } = this.#settings;
    const record = this.#record;
    let shown: Shown = data;
    // An error that was given as a field is also the record's, where it must show no more.
    for (const { key, name, value } of originsOf(record)) {
      if (value !== record.error || name === errorKey || key === "err") continue;
      if (name === "err" || !Object.hasOwn(record.fields, key)) shown = this.#censored(name, shown);
      else if (fields[key] !== record.fields[key]) shown = fields[key];
      if (!isErrorData(shown)) return undefined;
    }
    const serializer = errorSerializer(this.#settings);
    if (serializer) {
      const original = shown === data ? record.error : standInFor(shown as ErrorData, record.error);
      const input = { name: errorKey, value: original ?? data, origin: this.#origins.get("err") };
      shown = runSerializer(serializer, input, record, this.#hider);
    }
    shown = this.#causesCensored(errorKey, shown, true);
    Object.assign(this.uncensored, { error: shown, isErrorSerialized: !!serializer });
    return this.#censorOnce(errorKey, shown);
  }

  unserializedError(): ErrorData | undefined {
    const { errorData, error } = this.#record;
    const serializer = errorSerializer(this.#settings);
    if (!errorData || !serializer) return errorData;
    const { errorKey } = this.#settings;
    const shown = serializeCauses(errorData, serializer, standInFor(errorData, error));
    return this.#causesCensored(errorKey, shown, true) as ErrorData;
  }

  anchor(param: JsonValue, index: number, fields: JsonObject): JsonValue | undefined {
    this.#anchorKeys ??= parseTemplate(this.#record.template).keys;
    const key = this.#anchorKeys[index];
    if (typeof param !== "object" || (key && Object.hasOwn(this.#record.fields, key))) return;
    const shown = this.#asFields(param, fields);
    return sameData(shown, param) ? param : shown;
  }

  message(message: string): string {
    // The output itself censors its own key for the message.
    if (messageNameOf(this.#record) === "message" && !this.#settings.taken.has("message"))
      return show(this.#censored("message", message) ?? REDACTED);
    const isRebuilt = message !== this.#record.message;
    return (isRebuilt ? this.#hider?.text(message) : undefined) ?? message;
  }

  #censored(key: string, value: Shown): Shown {
    return this.#censorOnce(key, this.#causesCensored(key, value));
  }

  #causesCensored(key: string, value: Shown, isError?: boolean): Shown {
    if (value === undefined || !this.#settings.censor?.covers(key)) return value;
    return hideInCauses(value, (cause) => this.#censorOnce(key, cause), isError);
  }

  /** What the output's censor makes of a value, which leaves its causes as they are. */
  #censorOnce(key: string, value: Shown): Shown {
    const { censor } = this.#settings;
    try {
      return censor && value !== undefined ? censor.apply(key, value) : value;
    } catch {
      return "[Threw: the censor]";
    }
  }

  /** The original, unless a wrapper other than `withRedaction` has changed the field since. */
  #original(origin: Origin | undefined, value: JsonValue): unknown {
    if (!origin) return value;
    const { copy } = origin;
    const expected = value === copy ? value : (this.#hider?.value(copy) ?? copy);
    return sameData(value, expected) ? origin.value : value;
  }

  /** The output would have taken an instance for the fields, where the facade lists it in `args`. */
  #spares(spares: JsonValue[], origin: Origin | undefined): JsonValue[] {
    const originals = this.#original(origin, spares);
    return spares.map((spare, index) =>
      mapMembers(spare, (key, value) => {
        const serializer = value === REDACTED ? undefined : this.#settings.serializers.get(key);
        if (!serializer) return this.#censored(key, value);
        const original = peek(peek(originals, index), key) ?? value;
        const input = { name: key, value: original, origin, part: `${index}.${key}` };
        return this.#censored(key, runSerializer(serializer, input, this.#record, this.#hider));
      }),
    );
  }

  /** An object at an anchor with no key is read as if it were the fields, as pino's `%o` is. */
  #asFields(param: JsonValue, fields: JsonObject): JsonValue {
    if (Array.isArray(param)) {
      return param.map((item, i) => this.#censored(`${i}`, this.#asFields(item, fields)) ?? null);
    }
    const before = this.#record.fields;
    return mapMembers(param, (key, value) => {
      if (!Object.hasOwn(before, key) || !sameData(before[key], value))
        return this.#censored(key, value);
      return Object.hasOwn(fields, key) ? fields[key] : undefined;
    });
  }
}

function isAffected(record: LogRecord, { serializers, censor, taken }: OutputSettings): boolean {
  if (!serializers.size && !censor) return false;
  for (const key in record.fields) {
    if (serializers.has(key) || censor?.covers(key) || taken.has(key)) return true;
  }
  const hasObjects = record.params?.some((param) => typeof param === "object");
  return hasObjects || !!record.errorData || originsOf(record).length > 0;
}

/** `undefined` for a record that the settings leave alone, as most are. */
export function hideAsOutputWould(
  record: LogRecord,
  settings: OutputSettings,
  hiderOf: HiderOf,
): Hidden | undefined {
  if (!isAffected(record, settings)) return undefined;
  const rule = new OutputRule(record, settings, hiderOf);
  return {
    record: changeValues(record, rule),
    uncensored: rule.uncensored,
    unserialized: rule.unserialized,
    unserializedError: () => rule.unserializedError(),
  };
}
