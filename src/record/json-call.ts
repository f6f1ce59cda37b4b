import type { JsonValue, LogBackend } from "../contract.js";
import { FEW_MEMBERS } from "../value/budget.js";
import { hasOwnWay, JsonWalk, type Screen } from "../value/json-walk.js";
import { limitText } from "../value/limits.js";
import { memoize } from "../value/memo.js";
import type { Origin } from "../value/origin.js";
import { isOrdinaryKey } from "../value/shape.js";
import { threwMarker } from "../value/show.js";
import { fillFromPrimitives } from "./create-record.js";
import type { Draft } from "./draft.js";
import { RESERVED } from "./reserved-keys.js";
import { type Shortcut, withShortcut } from "./shortcut.js";
import { takeError } from "./spares.js";
import { knownTemplate } from "./tagged-template.js";

/** Redaction reads `args` as the call's arguments. */
const keepsItsName = /* @__PURE__ */ memoize(
  (key) => isOrdinaryKey(key) && !RESERVED.has(key) && !key.startsWith("args"),
);

/** An object that no limit can cut, and in which no key is renamed. */
function areFields(source: unknown, anchors: readonly unknown[]): source is object {
  try {
    if (typeof source !== "object" || !source || Array.isArray(source) || hasOwnWay(source))
      return false;
    if (source.constructor !== Object || Object.getPrototypeOf(source) !== Object.prototype)
      return false;
    let count = 0;
    for (const key in source) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: in for...in this form costs nothing
      if (!Object.prototype.hasOwnProperty.call(source, key) || ++count > FEW_MEMBERS) return false;
      if (!keepsItsName(key) || (anchors.length && anchors.includes(key))) return false;
    }
    return true;
  } catch {
    return false;
  }
}

function addFields(record: Draft, source: object, screen?: Screen) {
  const walk = new JsonWalk(source, screen);
  const { snapshot } = walk;
  let copied: Origin[] | undefined;
  for (const key in source) {
    walk.count(key);
    let value: unknown;
    try {
      value = (source as Record<string, unknown>)[key];
    } catch (thrown) {
      value = threwMarker(thrown);
    }
    if (value === undefined) continue;
    const text = walk.toText(value);
    const copy = (text ?? snapshot.copy(value)) as JsonValue;
    record.fields[key] = copy;
    if (text || typeof value !== "object") continue;
    copied ??= [];
    copied.push({ key, name: key, value: snapshot.resolve(value), copy });
  }
  snapshot.path = undefined;
  if (copied) takeError(record, copied, snapshot);
}

/** For `(template, ...primitives, fields)` and `(fields, text)`. A nested field becomes `JsonText`. */
const fillWithJsonText: Shortcut = (record, first, args, screen) => {
  const last = args[args.length - 1];
  const template = knownTemplate(first);
  const source = template ? last : first;
  if (!areFields(source, template?.keys ?? [])) return false;
  if (template) {
    const params = args.length > 1 ? args.slice(0, -1) : [];
    if (template.holdsJson || !fillFromPrimitives(record, template, params)) return false;
  } else if (args.length === 1 && typeof last === "string")
    record.template = record.message = limitText(last);
  else return false;
  addFields(record, source, screen);
  return true;
};

/** Marks a backend that gives its records to `finishJsonLine` alone, always or while `isSo`. */
export function writingJson(backend: LogBackend, isSo?: () => boolean): LogBackend {
  return withShortcut(
    backend,
    isSo
      ? (record, first, args, screen) => isSo() && fillWithJsonText(record, first, args, screen)
      : fillWithJsonText,
  );
}
