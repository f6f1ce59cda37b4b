// A browser's console, whose DevTools can open an object that comes after a line.
import type { JsonValue, Level, LogRecord } from "../contract.js";
import { parseTemplate } from "../record/template.js";
import { nodeProcess } from "../runtime.js";
import { consoleMethod } from "../stdio/global-console.js";
import { show } from "../value/show.js";

/** Whether this is a real browser's page or worker. An imitation adds its name to the user agent. */
export function isBrowser(): boolean {
  if (nodeProcess()) return false;
  const { navigator } = globalThis as { navigator?: { userAgent?: string } };
  return /^Mozilla\/(?!.*(?:jsdom|HappyDOM))/.test(navigator?.userAgent ?? "");
}

/** The objects at placeholders that make no field. One that a wrapper took out of the message stays out. */
function objectsInMessage({ template, params = [], message }: LogRecord): JsonValue[] {
  return params.filter(
    (value, index) =>
      typeof value === "object" &&
      value !== null &&
      !parseTemplate(template).keys[index] &&
      message.includes(show(value)),
  );
}

/**
 * A first argument with others after it is a format, and Chromium reads even what fills a `%s` as
 * one. So the text is parted at the space before its first `%`, which the console puts back.
 */
function asNoFormat(text: string): string[] {
  const percent = text.indexOf("%");
  if (percent < 0) return [text];
  const space = text.lastIndexOf(" ", percent);
  return [text.slice(0, Math.max(space, 0)), text.slice(space + 1)];
}

/** The console's arguments: the text, then the record's fields and other objects as it has them. */
export function withObjects(text: string, record: LogRecord): unknown[] {
  const { fields } = record;
  const objects = [...(Object.keys(fields).length ? [fields] : []), ...objectsInMessage(record)];
  return objects.length ? [...asNoFormat(text), ...objects] : [text];
}

export function writeWithObjects(line: string, level: Level, record: LogRecord): void {
  console[consoleMethod(level)](...withObjects(line.slice(0, -1), record));
}
