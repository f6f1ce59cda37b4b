// An output such as pino has rules of its own for hiding: serializers, and a censor (`redact`). Left
// to itself it would miss much of a record. It sees copies, where a serializer needs the caller's
// object. It sees a field under the name that we may have changed. And it never looks into the
// message, where each value stands again.
//
// So `hideAsOutputWould`, at the end of this file, applies those rules beforehand. `changeValues` asks
// an `OutputRule` about each field, the error, each anchor and the message, in that order. The rule
// also notes the steps on the way, for an output that will apply some of its rules again.
import type { ErrorData, JsonObject, JsonValue, LogRecord } from "../contract.js";
import { changeValues, type Shown, type ValueRule } from "../record/change-values.js";
import type { HiderOf } from "../record/hiders.js";
import { messageNameOf, originsOf } from "../record/originals.js";
import { parseTemplate, type Template } from "../record/template.js";
import { REDACTED } from "../value/credentials.js";
import { standInFor } from "../value/error-stand-in.js";
import { copyJson } from "../value/json-text.js";
import { isErrorData, isJsonObject, peek } from "../value/kinds.js";
import type { Origin } from "../value/origin.js";
import { sameData } from "../value/same-data.js";
import { show } from "../value/show.js";
import { hideInCauses, mapItems } from "./causes.js";
import type { OutputSettings } from "./output-settings.js";
import { serializeCauses } from "./serialized-causes.js";
import { isSafeInput, runSerializer } from "./serializers.js";

/** A record under an output's rules, in a form for each way to write it. */
export interface Hidden {
  /** Serialized and censored, for a line that we write ourselves. */
  readonly record: LogRecord;
  /**
   * Only serialized, for an output that will censor by the written key, which must not happen twice.
   * What it would not reach is censored already: causes, and a renamed field.
   */
  readonly uncensored: { fields: JsonObject; error?: Shown; isErrorSerialized?: boolean };
  /**
   * For an output that will serialize too: the caller's own values, where nothing was hidden of them.
   * The error is under `err`, which is no field's key.
   */
  originals(): Map<string, unknown>;
  /** The error for such an output, with its causes done. `undefined` if it must get the result instead. */
  unserializedError(): ErrorData | undefined;
}

const mapMembers: typeof mapItems = (data, map) =>
  isJsonObject(data) ? mapItems(data, map) : data;

const errorSerializer = ({ serializers, errorKey }: OutputSettings) =>
  serializers.get(errorKey) ?? serializers.get("err");

class OutputRule implements ValueRule {
  readonly uncensored: Hidden["uncensored"] = { fields: {} };
  readonly #record: LogRecord;
  readonly #settings: OutputSettings;
  readonly #hider: ReturnType<HiderOf>;
  readonly #origins = new Map<string, Origin>();
  /** The caller's own values that a serializer got, with what it made of them. */
  readonly #serialized: { key: string; original: unknown; made: JsonValue }[] = [];
  /** What the error's serializer was to work on. */
  #errorInput: ErrorData | undefined;
  #anchorKeys: Template["keys"] | undefined;

  constructor(record: LogRecord, settings: OutputSettings, hiderOf: HiderOf) {
    this.#hider = hiderOf(record);
    this.#record = record;
    this.#settings = settings;
    for (const origin of originsOf(record)) {
      if (!this.#origins.has(origin.key)) this.#origins.set(origin.key, origin);
    }
  }

  /** A field has up to three names: the caller's, the record's `key`, and the one that is written. */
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
      const original = this.#original(origin, value);
      const input = { name, value: original, origin };
      const { made, shown: result } = runSerializer(serializer, input, this.#record, this.#hider);
      shown = result;
      const isUnchanged = !origin || origin.copy === value;
      if (made !== undefined && isUnchanged && serializers.has(written))
        this.#serialized.push({ key, original, made });
    } else if (name === "args" && Array.isArray(value)) {
      shown = this.#spares(value, origin);
    }
    // A rule for any of the three names applies.
    if (name !== key) shown = this.#censored(name, shown);
    if (written !== key) shown = this.#censored(key, shown);
    shown = this.#causesCensored(written, shown);
    if (shown !== undefined) this.uncensored.fields[key] = shown;
    return this.#censorOnce(written, shown);
  }

  error(data: ErrorData, fields: JsonObject): Shown {
    const { errorKey } = this.#settings;
    const record = this.#record;
    const given = this.#asItsFieldsShow(data, fields);
    if (!given) return undefined;
    this.#errorInput = given;
    let shown: Shown = given;
    const serializer = errorSerializer(this.#settings);
    if (serializer) {
      const original = given === data ? record.error : standInFor(given, record.error);
      const input = { name: errorKey, value: original ?? data, origin: this.#origins.get("err") };
      const { made, shown: result } = runSerializer(serializer, input, record, this.#hider);
      shown = result;
      if (made !== undefined) this.#serialized.push({ key: "err", original: input.value, made });
    }
    shown = this.#causesCensored(errorKey, shown, true);
    Object.assign(this.uncensored, { error: shown, isErrorSerialized: !!serializer });
    return this.#censorOnce(errorKey, shown);
  }

  /** A keyed anchor follows its field, and a primitive has no key that a rule could name. */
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

  originals(): Map<string, unknown> {
    const shown: Record<string, Shown> = { ...this.uncensored.fields, err: this.uncensored.error };
    const whole = this.#serialized.filter(({ key, made }) => sameData(made, shown[key]));
    return new Map(whole.map(({ key, original }) => [key, original]));
  }

  unserializedError(): ErrorData | undefined {
    const data = this.#errorInput;
    const serializer = errorSerializer(this.#settings);
    if (!data || !serializer) return data;
    const asError = (each: ErrorData) => standInFor(each, this.#record.error);
    const serialized = serializeCauses(data, serializer, asError(data));
    const shown = this.#causesCensored(this.#settings.errorKey, serialized, true) as ErrorData;
    return isSafeInput(serializer, asError(copyJson(shown) as ErrorData), this.#hider)
      ? shown
      : undefined;
  }

  /** An error that was given as a field is also the record's, where it must show no more. */
  #asItsFieldsShow(data: ErrorData, fields: JsonObject): ErrorData | undefined {
    const record = this.#record;
    let shown: Shown = data;
    for (const { key, name, value } of originsOf(record)) {
      if (value !== record.error || name === this.#settings.errorKey || key === "err") continue;
      if (name === "err" || !Object.hasOwn(record.fields, key)) shown = this.#censored(name, shown);
      else if (fields[key] !== record.fields[key]) shown = fields[key];
      if (!isErrorData(shown)) return undefined;
    }
    return shown as ErrorData;
  }

  /** All that the censor's rules for this key hide: of the value, and of the causes in it. */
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
        const { shown } = runSerializer(serializer, input, this.#record, this.#hider);
        return this.#censored(key, shown);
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

/** Applies an output's rules to a record. `undefined` if they leave it alone, as they do most. */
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
    originals: () => rule.originals(),
    unserializedError: () => rule.unserializedError(),
  };
}
