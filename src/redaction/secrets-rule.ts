import type { Doubt, JsonValue, LogRecord } from "../contract.js";
import { changeValues, type ValueRule } from "../record/change-values.js";
import { type Draft, draftOf } from "../record/draft.js";
import { messageNameOf } from "../record/originals.js";
import { parseTemplate } from "../record/template.js";
import { holdsValue, REDACTED } from "../value/credentials.js";
import { stemOf } from "../value/keys.js";
import { isError } from "../value/kinds.js";
import type { Redactor } from "./redactor.js";
import { type HideValue, hidingAt, hidingWhole, type TemplateSecrets } from "./template-secrets.js";

const NONE: readonly JsonValue[] = [];
const HIDDEN_ERROR = { type: "Error", message: REDACTED, stack: "" };

/**
 * The arguments that stand where a secret does, by the index of their anchor. Under doubt, -1 is
 * the one before the first anchor's, and the number of anchors is the one after the last's.
 */
function secretPlaces(
  { params = [], doubt }: LogRecord,
  { anchors, naming }: TemplateSecrets,
  redactor: Redactor,
): ReadonlyMap<number, HideValue> {
  const places = new Map(anchors);
  for (const index of naming) {
    const secrecy = index + 1 < params.length && redactor.namesSecret(params[index]);
    if (secrecy && !places.has(index + 1)) places.set(index + 1, hidingWhole(secrecy));
  }
  if (doubt) {
    const hide = hidingWhole("named");
    for (const index of anchors.keys()) places.set(index, hide).set(index + doubt.shift, hide);
  }
  return places;
}

/** Hides a field, or the start of `args`, if the argument after the last anchor's went there. */
function hidingNext(next: Doubt["next"]): (key: string, value: JsonValue) => JsonValue {
  // Either may have been renamed.
  if (typeof next === "object") {
    const names = new Set(next.map(stemOf));
    return (key, value) => (names.has(stemOf(key)) ? REDACTED : value);
  }
  return (key, value) =>
    isSpares(key, value) ? [...Array(next + 1).fill(REDACTED), ...value.slice(next + 1)] : value;
}

const isSpares = (key: string, value: JsonValue): value is JsonValue[] =>
  Array.isArray(value) && stemOf(key) === "args";

function secretsRule(record: LogRecord, redactor: Redactor, secrets?: TemplateSecrets): ValueRule {
  const { params = [], doubt } = record;
  const template = secrets && parseTemplate(secrets.text);
  const places = secrets && secretPlaces(record, secrets, redactor);
  const isMessageSecret = redactor.secrecyOf(messageNameOf(record) ?? "");
  const hideText = (text: string) => (isMessageSecret ? REDACTED : redactor.text(text));
  const hideNext = doubt && places?.has(params.length) ? hidingNext(doubt.next) : undefined;
  // As in `("password=%s", value)` or `("password:", value)`, where no anchor takes the value.
  const hideSpare = hidingAt(redactor.openPlaces(record.template), redactor);
  const atAnchor = (index: number, value: JsonValue) => {
    const hide = places?.get(index);
    return hide ? hide(value) : value;
  };

  return {
    template: template?.text ?? hideText(record.template),
    field(key, value) {
      const index = template?.indexOfKey[key] ?? Infinity;
      const secrecy = redactor.secrecyIn(record.fields, key);
      if (index < params.length) return redactor.under(secrecy, atAnchor(index, value));
      const shown = redactor.under(
        secrecy,
        hideSpare && isSpares(key, value) ? value.map(hideSpare) : value,
      );
      return hideNext ? hideNext(key, shown) : shown;
    },
    error: (data) =>
      // A plain object in first place that was taken for the error.
      places?.has(-1) && !isError(record.error) ? HIDDEN_ERROR : redactor.members(data),
    // An object may read otherwise in the sentence than in its field, so each is searched.
    anchor(param, index) {
      const secrecy = holdsValue(template?.keys[index] ?? "") && redactor.namedIn(record.fields);
      return redactor.under(secrecy, atAnchor(index, param));
    },
    // Once more as a whole, for a secret that spans its parts.
    message: hideText,
  };
}

/** Returns a function that copies a record with its secrets hidden. */
export function recordRedactor(
  redactor: Redactor,
  secretsOf: (template: string) => TemplateSecrets,
): (record: LogRecord) => Draft {
  /** True for most calls, which then need no rule. */
  function isClean(record: LogRecord): boolean {
    const { template, message, fields, params = NONE } = record;
    const secrets = params.length ? secretsOf(template) : undefined;
    if (record.errorData || !(secrets ? secrets.isHarmless : template === message)) return false;

    if (redactor.mayHoldSecret(message)) return false;
    for (let index = 0; index < params.length; index++) {
      const param = params[index] as JsonValue;
      if (redactor.value(param) !== param) return false;
    }

    return redactor.members(fields) === fields;
  }

  return (record) => {
    if (!redactor.hidesMessages && isClean(record)) return draftOf(record);
    const secrets = record.params?.length ? secretsOf(record.template) : undefined;
    const draft = changeValues(record, secretsRule(record, redactor, secrets));
    if (draft.errorData === HIDDEN_ERROR) draft.error = undefined;
    return draft;
  };
}
