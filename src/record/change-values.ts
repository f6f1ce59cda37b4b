import type { ErrorData, JsonObject, JsonValue, LogRecord } from "../contract.js";
import { REDACTED } from "../value/credentials.js";
import { headline } from "../value/error-data.js";
import { isErrorData } from "../value/kinds.js";
import { sameData } from "../value/same-data.js";
import { type Draft, draftOf } from "./draft.js";
import { fillTemplate, parseTemplate, type Template } from "./template.js";

/** A value as it is to be written: itself if nothing changes, `undefined` to leave it out. */
export type Shown = JsonValue | undefined;

/** How one record's values change. The methods are asked in this order. */
export interface ValueRule {
  field(key: string, value: JsonValue): Shown;
  /** `fields` are those that `field` gave. What is no error's data becomes the field `err`. */
  error(data: ErrorData, fields: JsonObject): Shown;
  /** What fills an anchor, or `undefined` for it to follow its field or the error. */
  anchor(param: JsonValue, index: number, fields: JsonObject): JsonValue | undefined;
  /** A template in place of the record's, with an anchor for each of its parameters. */
  readonly template?: Template;
  /** Has the last word on the message as a whole. */
  message?(message: string): string;
}

function inSentence(value: Shown): JsonValue {
  if (value === undefined) return REDACTED;
  return isErrorData(value) ? headline(value.type, value.message) : value;
}

/** A copy of the record with the rule applied, and its fields, error and message in step. */
export function changeValues(record: LogRecord, rule: ValueRule): Draft {
  const { fields: before, errorData, params } = record;
  const draft = draftOf(record);
  for (const key of Object.keys(before)) {
    const shown = rule.field(key, before[key] as JsonValue);
    if (shown === before[key]) continue;
    if (draft.fields === before) draft.fields = { ...before };
    if (shown === undefined) delete draft.fields[key];
    else draft.fields[key] = shown;
  }
  const { fields } = draft;

  const error = errorData && rule.error(errorData, fields);
  if (error !== errorData) {
    draft.errorData = isErrorData(error) ? error : undefined;
    if (error !== undefined && !draft.errorData) draft.fields = { ...fields, err: error };
  }

  if (params?.length) {
    const template = rule.template ?? parseTemplate(record.template);
    draft.template = rule.template?.text ?? record.template;
    const shown = params.map((param, index) => {
      const own = rule.anchor(param, index, fields);
      if (own !== undefined) return own;
      const key = template.keys[index];
      if (key && Object.hasOwn(before, key)) {
        const field = Object.hasOwn(fields, key) ? fields[key] : undefined;
        return sameData(field, before[key]) ? param : inSentence(field);
      }
      return errorData && param === inSentence(errorData) ? inSentence(error) : param;
    });
    if (draft.template !== record.template || shown.some((param, i) => param !== params[i])) {
      draft.params = shown;
      draft.message = fillTemplate(template, shown);
    }
  }
  if (rule.message) draft.message = rule.message(draft.message);
  return draft;
}
