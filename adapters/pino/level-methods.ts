// A host may replace `logger.info`, to scrub or to spy. `factoryFor` then calls it, as any other code would.
import type { Logger } from "pino";
import {
  freeKey,
  type Hidden,
  hideAsOutputWould,
  leaveValuesOutOfReports,
  lendError,
  type OutputSettings,
  renameTaken,
  sourceOf,
} from "../../src/adapter-kit.js";
import { type ErrorData, type JsonObject, type LogRecord, rankOf } from "../../src/contract.js";
import { looksLikeRequest, openLevel } from "./view.js";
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
  const given = {
    ...(hidden?.uncensored ?? record).fields,
    ...Object.fromEntries(hidden?.unserialized ?? []),
  } as JsonObject;
  const object = {
    [freeKey("logger", target.logger.bindings?.() ?? {})]: record.logger,
    ...renameTaken(given, taken),
  };
  const method = Reflect.get(owner, target.levelNames[rankOf(record.level)] as string);
  const call = (more?: object) =>
    method.call(owner, { ...object, ...more }, (hidden?.record ?? record).message);

  const data = hidden ? errorToLend(hidden) : record.errorData;
  if (!data) call();
  else
    lendError(data, record.error, (lent) => {
      if (hidden?.uncensored.isErrorSerialized) listKeysAs(record.error, lent);
      call({ [settings.errorKey]: lent });
    });
  target.checkOutputs?.();
}

/** pino's serializer moves the causes into the message and the stack, so they are censored first. */
function errorToLend(hidden: Hidden): ErrorData | undefined {
  const { error, isErrorSerialized } = hidden.uncensored;
  if (isErrorSerialized) return hidden.unserializedError();
  if (!error) return undefined;
  const { cause: _, ...others } = error as ErrorData;
  const cause = hidden.record.errorData?.cause;
  return cause === undefined ? others : { ...others, cause };
}

/** A serializer that copies an error's keys must find no more on the stand-in than on the original. */
function listKeysAs(original: unknown, standIn: Error): void {
  for (const key of Object.keys(standIn)) {
    const isListed = Object.prototype.propertyIsEnumerable.call(original ?? standIn, key);
    if (!isListed) Object.defineProperty(standIn, key, { enumerable: false });
  }
}
