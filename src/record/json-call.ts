// The usual calls, straight to JSON: a text, or a template with a primitive for each anchor, either
// with or without fields. The bytes are those that the call's record would have given.
import type { JsonObject, LogBackend } from "../contract.js";
import { appendMembers, escapeJson, NEEDS_NO_ESCAPE } from "../value/json-text.js";
import { JsonWalk, literalMembersOf } from "../value/json-walk.js";
import { limitText, SHORT_TEXT } from "../value/limits.js";
import type { Member, Place } from "../value/shape.js";
import { showNumber } from "../value/show.js";
import { createRecord } from "./create-record.js";
import type { Draft } from "./draft.js";
import type { FieldSet } from "./fields.js";
import { type JsonOutput, JsonRecord } from "./json-record.js";
import { type JsonTemplate, LINE_END, MESSAGE_START, toJsonTemplate } from "./json-template.js";
import { RESERVED } from "./reserved-keys.js";
import { type CallScreen, type RawCall, type Shortcut, withShortcut } from "./shortcut.js";
import { takeError } from "./spares.js";
import { knownTemplate } from "./tagged-template.js";
import type { Template } from "./template.js";

/** With short texts at its anchors, a template of this length gives a message that no limit cuts. */
const MAX_TEMPLATE = 4096;
const NO_KEYS: readonly string[] = [];

/** The JSON of the bound fields, which is made once for all the records of a `with` or a run. */
function boundJson({ bound, screen }: RawCall, output: JsonOutput): string | undefined {
  if (!bound) return "";
  if (bound.origins.some(({ key, name }) => key !== name)) return undefined;
  if (output.touches) for (const key in bound.fields) if (output.touches(key)) return undefined;
  if (screen && bound.passed !== screen) {
    if (!screen.passesFields(bound.fields)) return undefined;
    bound.passed = screen;
  }
  bound.json ??= appendMembers("", bound.fields);
  return bound.json;
}

function isFree(key: string, bound: FieldSet | undefined, output: JsonOutput): boolean {
  return !output.touches?.(key) && !(bound && Object.hasOwn(bound.fields, key));
}

/** What stands for a short text, a number or a boolean in JSON, without quotes. */
function showPrimitive(value: unknown, screen: CallScreen | undefined): string | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? showNumber(value) : undefined;
  if (typeof value === "boolean") return value ? "true" : "false";
  if (typeof value !== "string" || value.length > SHORT_TEXT) return undefined;
  if (screen && !screen.passesText(value)) return undefined;
  if (NEEDS_NO_ESCAPE.test(value)) return value;
  return value.isWellFormed?.() ? JSON.stringify(value).slice(1, -1) : undefined;
}

/** The record for the general path, with the fields that the walk has read. */
function toDraft({ level, logger, first, args }: RawCall, walk: JsonWalk, json: string): Draft {
  const emptied = (arg: unknown) => (arg === walk.root ? {} : arg);
  const record = createRecord(level, logger, emptied(first), args.map(emptied));
  Object.assign(record.fields, JSON.parse(`{${json.slice(1)}}`) as JsonObject);
  takeError(record, walk.errors ?? [], walk.snapshot);
  return record;
}

/** Completes the record with the members of the fields, and then the message. */
function withFields(
  record: JsonRecord,
  call: RawCall,
  fields: unknown,
  members: readonly Member[],
  message: string,
): ReturnType<Shortcut> {
  const { bound, screen } = call;
  for (const { key, passed } of members) {
    // An output's serializers read `args` as the call's arguments.
    if (RESERVED.has(key) || key === "args" || record.anchorKeys.includes(key)) return undefined;
    if (!isFree(key, bound, record.output)) return undefined;
    if (screen && passed !== screen && screen.isSecret(key)) return undefined;
  }
  const walk = new JsonWalk(fields as object, screen);
  const json = walk.write(members);
  if (walk.isSuspect || walk.errors) return toDraft(call, walk, json);
  return record.add(json).add(message);
}

/** For `(text)` and `(fields, text)`. */
function fromText(call: RawCall, output: JsonOutput, given: string): ReturnType<Shortcut> {
  const members = call.args.length ? literalMembersOf(call.first) : undefined;
  if (call.args.length && !members) return undefined;
  const text = limitText(given);
  const start = boundJson(call, output);
  if (start === undefined || call.screen?.passesText(text) === false) return undefined;

  const message = MESSAGE_START + escapeJson(text) + LINE_END;
  const record = new JsonRecord(call, output, text, NO_KEYS).add(start);
  return members ? withFields(record, call, call.first, members, message) : record.add(message);
}

/** The template's fixed parts, unless it needs the general path. */
function partsOf(template: Template, screen: CallScreen | undefined): JsonTemplate | undefined {
  if (template.json === undefined) {
    const fits = template.keepsNames && template.text.length <= MAX_TEMPLATE;
    template.json = fits ? toJsonTemplate(template.literals, template.keys) : null;
  }
  const parts = template.json;
  if (!parts) return undefined;
  if (screen && parts.passed !== screen) {
    if (!screen.passesTemplate(template)) return undefined;
    parts.passed = screen;
  }
  return parts;
}

/** For `(template, ...primitives, fields?)`. */
function fromTemplate(call: RawCall, output: JsonOutput, template: Template): ReturnType<Shortcut> {
  const { args, bound, screen } = call;
  const { keys, text } = template;
  const members = args.length === keys.length + 1 ? literalMembersOf(args[keys.length]) : undefined;
  const parts = members || args.length === keys.length ? partsOf(template, screen) : undefined;
  let json = parts && boundJson(call, output);
  if (!parts || json === undefined) return undefined;

  let message = parts.opening;
  let place: Place = 2;
  let index = 0;
  for (const { key, starts, after } of parts.anchors) {
    const value = args[index++];
    const shown = showPrimitive(value, screen);
    if (shown === undefined) return undefined;
    message = message + shown + after;
    if (!key) continue;
    if (!isFree(key, bound, output)) return undefined;
    const isText = typeof value === "string";
    json = json + starts[isText ? place + 1 : place] + shown;
    place = isText ? 4 : 2;
  }
  const record = new JsonRecord(call, output, text, keys).add(place === 4 ? `${json}"` : json);
  return members ? withFields(record, call, args[index], members, message) : record.add(message);
}

function fromCall(call: RawCall, output: JsonOutput): ReturnType<Shortcut> {
  const { first, args } = call;
  if (typeof first === "string" && !args.length) return fromText(call, output, first);
  const template = knownTemplate(first);
  if (template) return fromTemplate(call, output, template);
  const text = args[0];
  return args.length === 1 && typeof text === "string" ? fromText(call, output, text) : undefined;
}

/** Gives a backend the shortcut to itself, or to the output that `outputNow` gives at each call. */
export function writingJson(
  backend: LogBackend,
  outputNow?: () => JsonOutput | undefined,
): LogBackend {
  return withShortcut(backend, (call) => {
    let output: JsonOutput | undefined;
    try {
      output = outputNow ? outputNow() : backend;
    } catch {
      // The general path meets the same failure, and has a record to report with it.
    }
    return output && fromCall(call, output);
  });
}
