// The usual calls, straight to JSON: a text, or a template with a primitive for each anchor, either
// with or without plain fields. The bytes are those that the call's record would have given.
// Each function returns `undefined` to leave the call to the general path.
//
// A field can be written here only if its key is free: neither *reserved* by the facade or the
// output, nor *used* by another field of the line.
//
// Bits spare most keys the search for that other field. Each key has one of thirty bits, and a set
// of fields has the bits of all its keys. If a key's bit is not among them, the set lacks that key.
// If it is, the set has to be asked, since keys share bits.
import type { LogBackend } from "../contract.js";
import { appendMembers, type JsonKey, jsonKey } from "../value/json-text.js";
import { PLAIN_VALUES, plainMembers, plainText } from "../value/plain-json.js";
import { showNumber } from "../value/show.js";
import type { FieldSet } from "./fields.js";
import { type JsonOutput, JsonRecord } from "./json-record.js";
import { LINE_END, MESSAGE_START, toJsonTemplate } from "./json-template.js";
import { RESERVED } from "./reserved-keys.js";
import { type CallScreen, type RawCall, withShortcut } from "./shortcut.js";
import { knownTemplate } from "./tagged-template.js";
import { mayHaveAnchors, type Template } from "./template.js";

/** Then no limit can cut the message, whatever plain texts fill the anchors. */
const MAX_TEMPLATE = 512;

const EVERY_BIT = -1;

/** Whether the key has a meaning of its own, to the facade or to the output. Most keys are asked once. */
function isReserved(key: JsonKey, { reserves }: JsonOutput): boolean {
  if (key.notReservedBy === reserves) return false;
  // An output's serializers and censor read `args` as the call's arguments.
  if (key.name === "args" || RESERVED.has(key.name) || reserves(key.name)) return true;
  key.notReservedBy = reserves;
  return false;
}

/** Whether one of the call's first `count` sets of fields has the key. `boundJson` has seen them. */
function isUsed({ name, bit }: JsonKey, { bound }: RawCall, count = bound.length): boolean {
  for (let index = 0; index < count; index++) {
    const { fields, written } = bound[index] as FieldSet;
    if ((written?.bits ?? bit) & bit && Object.hasOwn(fields, name)) return true;
  }
  return false;
}

const isFree = (key: JsonKey, call: RawCall, output: JsonOutput) =>
  !isReserved(key, output) && !isUsed(key, call);

function usedBits({ bound }: RawCall): number {
  let bits = 0;
  for (let index = 0; index < bound.length; index++) {
    bits |= bound[index]?.written?.bits ?? EVERY_BIT;
  }
  return bits;
}

/** Works out a set's JSON and bits. A set is a copy already, so any size will do. */
function writeSet(
  { fields, origins }: FieldSet,
  screen: CallScreen | undefined,
  output: JsonOutput,
) {
  let isPlain = !origins.some(({ key, name }) => key !== name) && !screen?.hidesAny(fields);
  let bits = 0;
  for (const name in fields) {
    const key = jsonKey(name);
    isPlain &&= key.isOrdinary && !isReserved(key, output);
    bits |= key.bit;
  }
  const members = isPlain ? appendMembers("", fields) : undefined;
  return { screen, reserves: output.reserves, members, bits };
}

/** The fields of `with` and of runs. Each set keeps its JSON for all the records that have it. */
function boundJson(call: RawCall, output: JsonOutput): string | undefined {
  const { bound, screen } = call;
  let json = "";
  let bitsSoFar = 0;
  for (let index = 0; index < bound.length; index++) {
    const set = bound[index] as FieldSet;
    if (set.written?.reserves !== output.reserves || set.written.screen !== screen)
      set.written = writeSet(set, screen, output);
    const { members, bits } = set.written;
    if (members === undefined) return undefined;
    if (bits & bitsSoFar) {
      for (const name in set.fields) if (isUsed(jsonKey(name), call, index)) return undefined;
    }
    bitsSoFar |= bits;
    json = members + json;
  }
  return json;
}

/** The call's own fields, if it has any. */
function fieldsJson(call: RawCall, output: JsonOutput, fields: unknown, template?: Template) {
  if (fields === undefined) return "";
  return plainMembers(fields, {
    screen: call.screen,
    isFree: (key) => isFree(key, call, output) && !template?.keys.includes(key.name),
    reserves: output.reserves,
    usedBits: template ? EVERY_BIT : usedBits(call),
    valuesLeft: PLAIN_VALUES,
  });
}

/** The record of a text that is no template. */
function fromText(call: RawCall, output: JsonOutput, text: string, fields?: unknown) {
  const message = plainText(text, call.screen);
  if (message === undefined) return undefined;
  const bound = boundJson(call, output);
  const own = fieldsJson(call, output, fields);
  if (bound === undefined || own === undefined) return undefined;
  return new JsonRecord(call, output, text, 0, bound + own + MESSAGE_START + message + LINE_END);
}

/** What stands for a text, a number or a boolean in JSON, without quotes. */
function showPrimitive(value: unknown): string | undefined {
  if (typeof value === "string") return plainText(value);
  if (typeof value === "number") return Number.isFinite(value) ? showNumber(value) : undefined;
  return typeof value === "boolean" ? `${value}` : undefined;
}

/** The record of `(template, ...primitives, fields?)`. */
function fromTemplate(call: RawCall, output: JsonOutput, template: Template) {
  const { args, screen } = call;
  const { text, literals, keys } = template;
  if (args.length > keys.length + 1 || !template.keepsNames || text.length > MAX_TEMPLATE)
    return undefined;
  if (template.json === undefined) template.json = toJsonTemplate(literals, keys);
  let json = boundJson(call, output);
  if (!template.json || json === undefined) return undefined;
  // First, since an error in that place is the usual reason to give up.
  const own = fieldsJson(call, output, args[keys.length], template);
  if (own === undefined) return undefined;

  const { fields, pieces } = template.json;
  let message = pieces[0] as string;
  for (let index = 0; index < keys.length; index++) {
    const value = args[index];
    const shown = showPrimitive(value);
    if (shown === undefined) return undefined;
    const key = fields[index];
    if (key) {
      if (!isFree(key, call, output)) return undefined;
      json =
        typeof value === "string" ? `${json}${key.textLabel}${shown}"` : json + key.label + shown;
    }
    message = message + shown + pieces[index + 1];
  }
  if (screen?.mayFillSecret(template, args)) return undefined;
  return new JsonRecord(call, output, text, keys.length, json + own + message);
}

function fromCall(call: RawCall, output: JsonOutput): JsonRecord | undefined {
  const { first, args } = call;
  if (typeof first === "string") {
    const isText = args.length === 0 || (args.length === 1 && !mayHaveAnchors(first));
    if (isText) return fromText(call, output, first, args[0]);
  }
  const template = knownTemplate(first);
  if (template) return fromTemplate(call, output, template);
  const isPinosOrder = args.length === 1 && typeof args[0] === "string";
  return isPinosOrder ? fromText(call, output, args[0] as string, first) : undefined;
}

/** Gives a backend the shortcut to the output that `outputNow` gives at each call. */
export function writingJson(
  backend: LogBackend,
  outputNow: (call: RawCall) => JsonOutput | undefined,
): LogBackend {
  return withShortcut(backend, (call) => {
    const output = outputNow(call);
    return output && fromCall(call, output);
  });
}
