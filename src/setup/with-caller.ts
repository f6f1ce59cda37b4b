import type { LoggerFactory, LogRecord } from "../contract.js";
import { startNotingEntries } from "../logger/entry-method.js";
import { currentNesting } from "../logger/inner-calls.js";
import { draftOf } from "../record/draft.js";
import { mergeFields } from "../record/fields.js";
import { originsOf, setOrigins } from "../record/originals.js";
import { freeKey } from "../value/keys.js";
import { mapRecords, wrapFactory } from "../wrapping/wrap-factory.js";
import { placeThatCalled } from "./call-place.js";

/** A field of the user's makes way, and an output's rules still know it by its own name. */
function renamingCaller(record: LogRecord): LogRecord {
  const { caller: copy, ...fields } = record.fields;
  if (copy === undefined) return record;
  const key = freeKey("caller", record.fields);
  const draft = { ...draftOf(record), fields: { ...fields, [key]: copy } };
  const origins = originsOf(record);
  const own = origins.find((origin) => origin.key === "caller");
  const renamed = { name: "caller", value: copy, copy, ...own, key };
  setOrigins(draft, [...origins.filter((origin) => origin !== own), renamed]);
  draft.contextKeys &&= draft.contextKeys.map((each) => (each === "caller" ? key : each));
  return draft;
}

function addCaller(record: LogRecord): LogRecord {
  const method = currentNesting().entry?.method;
  const caller = method && placeThatCalled(method);
  if (!caller) return record;
  const draft = draftOf("caller" in record.fields ? renamingCaller(record) : record);
  draft.fields = mergeFields(draft.fields, { caller });
  // As with a context's fields, the call did not give it.
  draft.contextKeys = [...(draft.contextKeys ?? []), "caller"];
  return draft;
}

/** Adds the field `caller`: the file and line of the call. It has to get each record during that call. */
export function withCaller(factory: LoggerFactory): Required<LoggerFactory> {
  startNotingEntries();
  return wrapFactory(factory, (backend) => mapRecords(backend, addCaller));
}
