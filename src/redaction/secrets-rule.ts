import type { Doubt, JsonValue, LogRecord } from "../contract.js";
import { changeValues, type ValueRule } from "../record/change-values.js";
import { type Draft, draftOf } from "../record/draft.js";
import { MEMBER_NAMES, type WithMemberNames } from "../record/member-names.js";
import { messageNameOf } from "../record/originals.js";
import { parseTemplate } from "../record/template.js";
import { holdsValue, REDACTED } from "../value/credentials.js";
import { stemOf } from "../value/keys.js";
import { isError } from "../value/kinds.js";
import type { Redactor } from "./redactor.js";
import { hideAfterReason } from "./sentences.js";
import {
  type HideValue,
  hidingAt,
  hidingWhole,
  type SecretsOf,
  type TemplateSecrets,
} from "./template-secrets.js";
import type { OpenPlace } from "./text-search.js";

const NONE: readonly JsonValue[] = [];
const DIRECTIVE = /%[sdifjoO]/;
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

/** The text that the fields object would fill, as in `("Cookies:", { sid })`, if no other argument does. */
function textBeforeFields(record: WithMemberNames): string {
  const { template, fields, errorData } = record;
  // An error may be that argument.
  if (!record[MEMBER_NAMES] || errorData) return "";
  const spares = Array.isArray(fields.args) ? fields.args : NONE;
  if (!spares.length || template.split(DIRECTIVE).length - 1 > spares.length) return template;
  const last = spares.at(-1);
  return typeof last === "string" ? last : "";
}

/** After a failure, the members have keys of their own, as `[name=` has in a text: only long words go. */
function hidingMembers(places: readonly OpenPlace[], redactor: Redactor): HideValue | undefined {
  if (!places.length || !places.every(({ mayBeReason }) => mayBeReason))
    return hidingAt(places, redactor);
  return (value) => (typeof value === "string" ? hideAfterReason(value) : value);
}

function secretsRule(
  record: WithMemberNames,
  redactor: Redactor,
  secrets?: TemplateSecrets,
): ValueRule & Pick<Required<ValueRule>, "message"> {
  const { params = [], doubt } = record;
  const template = secrets && parseTemplate(secrets.text);
  const places = secrets && secretPlaces(record, secrets, redactor);
  const isMessageSecret = redactor.secrecyOf(messageNameOf(record) ?? "");
  const hideNext = doubt && places?.has(params.length) ? hidingNext(doubt.next) : undefined;
  // No anchor takes the value in `("password=%s", value)` or `("password:", value)`.
  const hideSpare = hidingAt(redactor.openPlaces(record.template), redactor);
  const hideMember = hidingMembers(redactor.openPlaces(textBeforeFields(record)), redactor);
  const members = hideMember && new Set(record[MEMBER_NAMES]?.map(stemOf));
  const asExtra = (key: string, value: JsonValue) => {
    if (isSpares(key, value)) return hideSpare ? value.map(hideSpare) : value;
    return hideMember && members?.has(stemOf(key)) ? hideMember(value) : value;
  };
  const atAnchor = (index: number, value: JsonValue) => {
    const hide = places?.get(index);
    return hide ? hide(value) : value;
  };

  return {
    template,
    field(key, value) {
      const index = template?.indexOfKey[key] ?? Infinity;
      const secrecy = redactor.secrecyIn(record.fields, key);
      if (index < params.length) return redactor.under(secrecy, atAnchor(index, value));
      const shown = redactor.under(secrecy, asExtra(key, value));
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
    // It is searched as a whole too, for a secret that spans its parts.
    message: (message) => (isMessageSecret ? REDACTED : redactor.text(message)),
  };
}

/** Returns a function that copies a record with its secrets hidden. */
export function recordRedactor(
  redactor: Redactor,
  secretsOf: SecretsOf,
): (record: LogRecord) => Draft {
  /** True for most calls, which then need no rule. */
  function isClean(record: LogRecord, secrets: TemplateSecrets | undefined): boolean {
    const { template, message, fields, params = NONE } = record;
    if (record.errorData || !(secrets ? secrets.isHarmless : template === message)) return false;

    if (redactor.mayHoldSecret(message)) return false;
    for (let index = 0; index < params.length; index++) {
      const param = params[index] as JsonValue;
      if (redactor.value(param) !== param) return false;
    }

    if (fields.args && redactor.mayHoldSecret(textBeforeFields(record))) return false;
    return redactor.members(fields) === fields;
  }

  return (record) => {
    const { template, message, params } = record;
    const secrets = params?.length ? secretsOf(template, params.length) : undefined;
    if (!redactor.hidesMessages && isClean(record, secrets)) return draftOf(record);
    const rule = secretsRule(record, redactor, secrets);
    const draft = changeValues(record, rule);
    // A text with no values is nearly always the message itself, which is not searched twice.
    if (!secrets) draft.template = template === message ? draft.message : rule.message(template);
    if (draft.errorData === HIDDEN_ERROR) draft.error = undefined;
    return draft;
  };
}
