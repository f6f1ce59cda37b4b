// A host may replace `logger.info`, to scrub or to spy. `factoryFor` then calls it, as any other code would.
import type { Logger } from "pino";
import {
  freeKey,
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
  view: OutputSettings,
  record: LogRecord,
): void {
  // There is no telling what the method hides.
  leaveValuesOutOfReports();
  const hidden = hideAsOutputWould(record, view, target.hiderOf);
  const { fields, error, isErrorSerialized } = hidden?.uncensored ?? {
    fields: record.fields,
    error: record.errorData,
  };
  const given = { ...fields, ...Object.fromEntries(hidden?.unserialized ?? []) } as JsonObject;
  const object = {
    [freeKey("logger", target.logger.bindings?.() ?? {})]: record.logger,
    ...renameTaken(
      given,
      looksLikeRequest(given) ? new Set([...view.taken, "socket"]) : view.taken,
    ),
  };
  const method = Reflect.get(owner, target.levelNames[rankOf(record.level)] as string);
  const call = (more?: object) =>
    method.call(owner, { ...object, ...more }, (hidden?.record ?? record).message);

  const data = isErrorSerialized ? record.errorData : (error as ErrorData | undefined);
  if (data) lendError(data, record.error, (lent) => call({ [view.errorKey]: lent }));
  else call();
  target.checkOutputs?.();
}
