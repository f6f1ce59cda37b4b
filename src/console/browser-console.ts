// A browser's console, whose DevTools can open an object that comes after a line.
import type { JsonValue, Level, LogRecord } from "../contract.js";
import { parseTemplate } from "../record/template.js";
import { nodeProcess } from "../runtime.js";
import { consoleMethod, writeConsole } from "../stdio/global-console.js";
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

/** Writes the line, and then the record's fields and other objects as they are in the record. */
export function writeWithObjects(line: string, level: Level, record: LogRecord): void {
  const { fields } = record;
  const objects = [...(Object.keys(fields).length ? [fields] : []), ...objectsInMessage(record)];
  if (!objects.length) writeConsole(line, level);
  // A text with arguments after it is a format. Chromium reads even what fills a `%s` as one.
  else console[consoleMethod(level)](line.slice(0, -1).replaceAll("%", "%%"), ...objects);
}
