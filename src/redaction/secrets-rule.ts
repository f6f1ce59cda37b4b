import type { JsonValue, LogRecord } from "../contract.js";
import { type Draft, draftOf, type Filling, fillingOf, notesOf } from "../record/notes.js";
import { fillTemplate, parseTemplate, type Template } from "../record/template.js";
import { REDACTED } from "../value/credentials.js";
import { isError, isPlainObject } from "../value/kinds.js";
import { memoize } from "../value/memo.js";
import { Snapshot } from "../value/snapshot.js";
import type { Redactor } from "./redactor.js";
import { findTemplateSecrets, type TemplateSecrets } from "./template-secrets.js";

/** What stands between a name and its value when both are arguments. */
const BETWEEN_NAME_AND_VALUE = /^["']? ?[:=] ?["']?$|\bvalue ?[:=] ?["']?$/;

/** Returns a function that copies a record with its secrets hidden. */
export function recordRedactor(redactor: Redactor): (record: LogRecord) => Draft {
  const secretsOf = memoize((text) => findTemplateSecrets(text, redactor));

  /** True for most calls. Each value is then read once, for both its field and the message. */
  function isClean({ fields, template: text }: LogRecord, { template, params }: Filling): boolean {
    if (text !== template.text || !secretsOf(text).isClean) return false;
    for (const param of params)
      if (typeof param === "string" && redactor.mayMatch(param)) return false;
    let next = 0;
    for (const key in fields) {
      const value = fields[key] as JsonValue;
      if (key === template.keys[next] && value === params[next]) next++;
      else if (redactor.isSecret(key) || redactor.value(value) !== value) return false;
    }
    return true;
  }

  return (record) => {
    const draft = draftOf(record);
    const filling = fillingOf(record);
    if (record.errorData) draft.errorData = redactor.members(record.errorData);
    if (filling && record.params === filling.params && isClean(record, filling)) return draft;

    draft.fields = redactor.members(record.fields);
    if (record.params?.length)
      hideInParams(draft, record.params, secretsOf(record.template), redactor);
    else draft.template = redactor.text(record.template);
    // Once more as a whole, for a secret that spans its parts.
    draft.message = redactor.text(draft.message);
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
    if (other === params.length) hideNextArgument(draft, doubt.next);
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

/** The argument after the last anchor's has become fields, or an item of `args`. */
function hideNextArgument(draft: Draft, next: unknown): void {
  const names = isPlainObject(next) ? Object.keys(Object(new Snapshot().copy(next))) : undefined;
  const { keys } = parseTemplate(draft.template);
  for (const [key, value] of Object.entries(draft.fields)) {
    // Either may have been renamed.
    const isNamed = (name: string) => key.startsWith(name) && /^_*$/.test(key.slice(name.length));
    if (keys.includes(key)) continue;
    if (names?.some(isNamed)) setField(draft, key, REDACTED);
    else if (!names && isNamed("args") && Array.isArray(value)) {
      setField(draft, key, [REDACTED, ...value.slice(1)]);
    }
  }
}

/** A plain object in first place that was taken for the error. */
function hideThrownObject(draft: Draft): void {
  if (!draft.errorData || isError(draft.error)) return;
  draft.error = undefined;
  draft.errorData = { type: "Error", message: REDACTED, stack: "" };
}
