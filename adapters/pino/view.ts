import type { Bindings, Logger } from "pino";
import type { OutputSettings } from "../../src/adapter-kit.js";
import type { JsonValue, LogRecord } from "../../src/contract.js";

/** Stands for what `redact` may hide, where there is no telling. */
export const LEFT_OUT = "[Left out]";

export type Serializers = Record<string, (value: unknown) => unknown>;

/** What the adapter knows of a logger as it is bound now, from private state or without it. */
export interface PinoView extends OutputSettings {
  /** Older versions put a key into the line as it is. */
  readonly escapesKeys: boolean;
  /** No formatter or hook may hide more than the serializers and the censor do. */
  readonly areRulesKnown: boolean;
  /** False once the logger's bindings have changed. */
  isCurrent(): boolean;
  /** A child that writes the name under `logger`, with these serializers. */
  childFor(name: string, serializers: Serializers): Logger;
  /** Called before a child writes, so that it can write the record's time. */
  setTime?(time: number): void;
  /** Whether a field of this name would be renamed or changed, which the fast path cannot do. */
  readonly reserves?: (key: string) => boolean;
  /** A function that writes a record's line itself, unless an option of the logger must see it. */
  directWriterFor?(name: string): ((record: LogRecord) => void) | undefined;
}

/** In the browser build, `bindings` is missing, or is a child's own object. */
export const hasBindings = (logger: Logger) => typeof logger.bindings === "function";
export const bindingsOf = (logger: Logger): Bindings =>
  hasBindings(logger) ? logger.bindings() : {};

/** The value as pino's JSON of it has it: the value itself if that is unchanged. */
export function parseIfChanged(json: string | undefined, value: JsonValue): JsonValue | undefined {
  if (json === JSON.stringify(value)) return value;
  return json === undefined ? undefined : JSON.parse(json);
}

/** Sets a child's level, unheard by the user's listeners, and returns its method for that level. */
export function openLevel(child: Logger, level: string): (object: object, text?: string) => void {
  child.emit = () => false;
  child.level = level;
  return Reflect.get(child, level);
}

/** Whether pino would take these fields for a request, and lose all the others. */
export const looksLikeRequest = (fields: Readonly<Record<string, unknown>>) =>
  !!(fields.method && fields.headers && fields.socket);
