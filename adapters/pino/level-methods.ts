// A host may replace `logger.info`, to scrub or to spy. `factoryFor` then calls it, as any other code would.
import type { Logger } from "pino";
import {
  copyJson,
  freeKey,
  type Hidden,
  hideAsOutputWould,
  isSafeInput,
  leaveValuesOutOfReports,
  lendError,
  type OutputSettings,
  renameTaken,
  sourceOf,
} from "../../src/adapter-kit.js";
import {
  type ErrorData,
  type JsonObject,
  type JsonValue,
  type LogRecord,
  rankOf,
} from "../../src/contract.js";
import { bindingsOf, LEFT_OUT, looksLikeRequest, openLevel, type Serializers } from "./view.js";
import type { Target } from "./writer.js";

/** pino makes new methods whenever a level is set, so an heir shows what its own look like. */
export function ownMethodTest(
  logger: Logger,
  levelNames: readonly string[],
): (method: unknown) => boolean {
  let sources: Set<string> | undefined;
  function findSources(): Set<string> {
    const heir: Logger = Object.create(logger);
    const methods = levelNames.map((name) => openLevel(heir, name));
    openLevel(heir, "silent");
    const whenOff = Reflect.get(heir, levelNames[0] as string);
    return new Set([...methods, whenOff].map(sourceOf));
  }
  return (method) => {
    sources ??= findSources();
    return typeof method === "function" && sources.has(sourceOf(method));
  };
}

/** Calls `owner.info(fields, message)` or its like. The message is hidden as the fields will be. */
export function callMethod(
  owner: object,
  target: Target,
  settings: OutputSettings,
  record: LogRecord,
): void {
  // There is no telling what the method hides.
  leaveValuesOutOfReports();
  const taken = looksLikeRequest(record.fields)
    ? new Set([...settings.taken, "socket"])
    : settings.taken;
  const hidden = hideAsOutputWould(record, { ...settings, taken }, target.hiderOf);
  const given = hidden ? fieldsToGive(hidden, settings) : record.fields;
  const object = {
    [freeKey("logger", bindingsOf(target.logger))]: record.logger,
    ...renameTaken(given as JsonObject, taken),
  };
  const method = Reflect.get(owner, target.levelNames[rankOf(record.level)] as string);
  const call = (more?: object) =>
    method.call(owner, { ...object, ...more }, (hidden?.record ?? record).message);

  const data = hidden ? errorToLend(hidden) : record.errorData;
  if (data) {
    lendError(data, record.error, (lent) => {
      if (hidden?.uncensored.isErrorSerialized) listKeysAs(record.error, lent);
      call({ [settings.errorKey]: lent });
    });
  } else call(hidden && serializedError(hidden, settings));
  target.checkOutputs?.();
}

/** pino serializes a result again. A serializer that throws at its own result would lose the record. */
const refuses = (serializer: Serializers[string] | undefined, result: JsonValue) =>
  !!serializer && !isSafeInput(serializer, copyJson({ result }).result);

/** For each field, the caller's original if nothing of it is hidden, and otherwise the result. */
function fieldsToGive({ record, uncensored, originals }: Hidden, settings: OutputSettings): object {
  const given: Record<string, unknown> = {};
  const whole = originals();
  for (const [key, result] of Object.entries(uncensored.fields)) {
    if (whole.has(key)) given[key] = whole.get(key);
    else if (settings.taken.has(key) || !refuses(settings.serializers.get(key), result))
      given[key] = result;
    // Under another key it meets neither the serializer nor `redact`, so it is censored already.
    else given[freeKey(key, uncensored.fields)] = record.fields[key];
  }
  return given;
}

/** For an error that its serializer cannot take as a copy: the original or the result, as for a field. */
function serializedError(
  { record, uncensored, originals }: Hidden,
  settings: OutputSettings,
): object {
  const { serializers, errorKey } = settings;
  const { error } = uncensored;
  if (error === undefined) return {};
  const original = originals().get("err");
  if (original) return { [errorKey]: original };
  if (!refuses(serializers.get(errorKey) ?? serializers.get("err"), error))
    return { [errorKey]: error };
  return { [freeKey(`${errorKey}_`, uncensored.fields)]: record.errorData ?? record.fields.err };
}

/** pino's serializer moves the causes into the message and the stack, so they are censored first. */
function errorToLend(hidden: Hidden): ErrorData | undefined {
  const { error, isErrorSerialized } = hidden.uncensored;
  if (isErrorSerialized) return hidden.unserializedError();
  if (!error) return undefined;
  const data = error as ErrorData;
  if (data.cause === undefined) return data;
  return { ...data, cause: hidden.record.errorData?.cause ?? LEFT_OUT };
}

/** A serializer that copies an error's keys must find no more on the stand-in than on the original. */
function listKeysAs(original: unknown, standIn: Error): void {
  for (const key of Object.keys(standIn)) {
    const isListed = Object.prototype.propertyIsEnumerable.call(original ?? standIn, key);
    if (!isListed) Object.defineProperty(standIn, key, { enumerable: false });
  }
}
