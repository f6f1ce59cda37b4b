import type { JsonValue, LogRecord } from "../../contract.js";
import { changeNotes, type Draft, draftOf, notesOf } from "../../message/notes.js";
import { fillTemplate, type Template } from "../../message/template.js";
import { REDACTED } from "../../value/credentials.js";
import { isError } from "../../value/kinds.js";
import { memoize } from "../../value/memo.js";
import type { Redactor } from "./redactor.js";
import { findTemplateSecrets, type TemplateSecrets } from "./template.js";

/** What stands between a name and its value when both are arguments. */
const BETWEEN_NAME_AND_VALUE = /^["']? ?[:=] ?["']?$|\bvalue ?[:=] ?["']?$/;

/** Returns a function that copies a record with its secrets hidden. */
export function recordRedactor(redactor: Redactor): (record: LogRecord) => Draft {
  const secretsOf = memoize((text) => findTemplateSecrets(text, redactor));
  return (record) => {
    const draft = draftOf(record);
    draft.fields = redactor.members(record.fields);
    if (record.errorData) draft.errorData = redactor.members(record.errorData);
    if (record.params?.length)
      hideInParams(draft, record.params, secretsOf(record.template), redactor);
    else draft.template = redactor.text(record.template);
    // Once more as a whole, for a secret that spans its parts.
    draft.message = redactor.text(draft.message);
    if (draft.message !== record.message && notesOf(record)) {
      changeNotes(draft, { message: undefined, params: undefined, template: undefined });
    }
    return draft;
  };
}

function hideInParams(
  draft: Draft,
  params: readonly JsonValue[],
  { template, anchors }: TemplateSecrets,
  redactor: Redactor,
): void {
  const shown = params.map((param) => redactor.value(param));
  const hide = (index: number) => {
    if (index < 0 || index >= params.length) return;
    shown[index] = REDACTED;
    setField(draft, template.keys[index], REDACTED);
  };
  const doubt = notesOf(draft)?.doubt;
  for (const index of anchors) {
    hide(index);
    if (!doubt) continue;
    const other = index + doubt.shift;
    if (other === params.length) hideNextArgument(draft);
    else if (other < 0) hideThrownObject(draft);
    else hide(other);
  }
  params.forEach((param, index) => {
    if (namesNext(param, template, index, redactor)) hide(index + 1);
  });
  if (template.text === draft.template && shown.every((param, i) => param === params[i])) return;
  draft.template = template.text;
  draft.params = shown;
  draft.message = fillTemplate(template, shown);
}

/** As in `("{}: {}", name, value)`. */
function namesNext(param: JsonValue, { literals }: Template, index: number, redactor: Redactor) {
  return (
    typeof param === "string" &&
    redactor.mayMatch(param) &&
    redactor.isSecret(param) &&
    BETWEEN_NAME_AND_VALUE.test(literals[index + 1] ?? "")
  );
}

function setField(draft: Draft, key: string | undefined, value: JsonValue): void {
  if (key && Object.hasOwn(draft.fields, key) && draft.fields[key] !== value) {
    draft.fields = { ...draft.fields, [key]: value };
  }
}

/** The argument after the last anchor's, wherever it went. */
function hideNextArgument(draft: Draft): void {
  const { nextKeys = [], nextList = "" } = notesOf(draft)?.doubt ?? {};
  const hiddenFields = nextKeys.filter((key) => Object.hasOwn(draft.fields, key));
  draft.fields = { ...draft.fields };
  for (const key of hiddenFields) draft.fields[key] = REDACTED;
  const list = draft.fields[nextList];
  if (Array.isArray(list)) draft.fields[nextList] = [REDACTED, ...list.slice(1)];
}

/** A plain object in first place that was taken for the error. */
function hideThrownObject(draft: Draft): void {
  if (!draft.errorData || isError(draft.error)) return;
  draft.error = undefined;
  draft.errorData = { type: "Error", message: REDACTED, stack: "" };
}
